// A message of docs/reference-protocol.md: a line of JSON, then blobs.
#pragma once

#include <nlohmann/json.hpp>
#include <string>
#include <vector>

namespace jsonassay {

struct Message {
  nlohmann::json fields = nlohmann::json::object();
  std::vector<std::string> blobs;
};

// Throws UsageError, or nlohmann::json::exception, for a request that is not in order.
Message answer_request(const Message& request);

struct Setup;
// What a request's "setup" field stands for. It throws as `answer_request` does.
Setup read_setup(const nlohmann::json& fields);

}  // namespace jsonassay
