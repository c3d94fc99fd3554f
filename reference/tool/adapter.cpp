#include <charconv>
#include <cstdlib>

#include "formats/json_reader.hpp"
#include "judge/show.hpp"
#include "tool/commands.hpp"
#include "tool/documents.hpp"
#include "tool/files.hpp"
#include "tool/registry.hpp"

namespace jsonassay {
namespace {

std::string variable(const char* name, const char* otherwise = "") {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing sets variables
  return value != nullptr && *value != '\0' ? value : otherwise;
}

Op op_named(const std::string& name) {
  if (name == "roundtrip") return Op::roundtrip;
  if (name == "validate") return Op::validate;
  if (name == "decode") return Op::decode;
  if (name == "encode") return Op::encode;
  throw UsageError("JSONASSAY_OP is '" + printable(name) +
                   "'; set it to roundtrip, validate, decode or encode");
}

void answer_stream(const Setup& setup, Op op) {
  while (const std::optional<std::string> line = read_line()) {
    std::size_t size = 0;
    if (std::from_chars(line->data(), line->data() + line->size(), size).ec != std::errc()) {
      throw UsageError("a request starts with its byte count, not '" + printable(*line) + "'");
    }
    check_size(size);
    const Answer answer = answer_case(setup, op, read_exactly(size));
    write_out((answer.accepted ? "ok " : "reject ") + std::to_string(answer.bytes.size()) + '\n');
    write_out(answer.bytes);
    flush_out();
  }
}

}  // namespace

int adapter(const AdapterArguments& arguments) {
  Setup setup =
      make_setup(find_rulings(variable("JSONASSAY_FORMAT", "json"), variable("JSONASSAY_PROFILE")),
                 variable("JSONASSAY_VIA") == "dag-cbor");
  const Op op = op_named(variable("JSONASSAY_OP", "roundtrip"));
  std::vector<std::string> dictionaries;
  if (setup.rulings.syntax == Syntax::text_and_binary) {
    dictionaries = read_dictionary_folder(variable("JSONASSAY_DICTIONARIES"));
  }
  setup.rulings.options.dictionaries = &dictionaries;
  if (arguments.stream) {
    answer_stream(setup, op);
    return 0;
  }
  const Answer answer = answer_case(setup, op, read_file(arguments.file));
  if (!answer.accepted) {
    report_error(answer.bytes);
    return 1;
  }
  write_out(answer.bytes);
  return 0;
}

}  // namespace jsonassay
