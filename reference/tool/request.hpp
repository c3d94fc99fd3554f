// A request of docs/reference-protocol.md, with the fields that most of them share.
#pragma once

#include "judge/judge.hpp"
#include "tool/message.hpp"

namespace jsonassay {

struct Request {
  explicit Request(const Message& message);

  // Throws UsageError unless it has so many cases, each with so many statuses and blobs.
  void require(std::size_t cases, std::size_t statuses_each, std::size_t blobs_each) const;

  const nlohmann::json& fields;
  const std::vector<std::string>& blobs;
  Setup setup;
  std::vector<Op> ops;
  std::vector<Status> statuses;
};

// In document_requests.cpp. These have no setup.
Message on_check(const Message& request);
Message on_convert(const Message& request);

// In limit_requests.cpp.
Message on_ladders(const Request& request);
Message on_rungs(const Request& request);
Message on_measure(const Request& request);
Message on_larger(const Request& request);
Message on_limit_case(const Request& request);

// In sweep_requests.cpp.
Message on_sweeps(const Request& request);
Message on_sweep(const Request& request);

}  // namespace jsonassay
