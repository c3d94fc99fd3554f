#include "core/errors.hpp"
#include "core/platform.hpp"
#include "tool/commands.hpp"
#include "tool/files.hpp"
#include "tool/message.hpp"

namespace jsonassay {
namespace {

Message answer_or_error(const Message& request) {
  try {
    return answer_request(request);
  } catch (const UsageError& error) {
    return {{{"error", error.what()}}, {}};
  } catch (const nlohmann::json::exception& error) {
    return {{{"error", std::string("a malformed request: ") + error.what()}}, {}};
  }
}

}  // namespace

int serve() {
  keep_freed_memory();
  while (const std::optional<std::string> line = read_line()) {
    Message request{nlohmann::json::parse(*line), {}};
    for (const std::size_t size : request.fields["sizes"])
      request.blobs.push_back(read_exactly(size));

    Message reply = answer_or_error(request);
    nlohmann::json& sizes = reply.fields["sizes"] = nlohmann::json::array();
    for (const std::string& blob : reply.blobs) sizes.push_back(blob.size());
    write_out(reply.fields.dump(-1, ' ', true, nlohmann::json::error_handler_t::replace) + '\n');
    for (const std::string& blob : reply.blobs) write_out(blob);
    flush_out();
  }
  return 0;
}

}  // namespace jsonassay
