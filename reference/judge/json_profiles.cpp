// The format json, and its profiles for the two RFCs that followed RFC 7159.
#include "formats/json_reader.hpp"
#include "judge/formats.hpp"
#include "judge/json_rulings.hpp"

namespace jsonassay {
namespace {

std::string write_i_json(const Value& value, const Options& options) {
  std::string text = write_json(value, options);
  Notes notes;
  read_json(text, options, notes);
  if (notes.has(reason::lone_surrogate)) throw Unrepresentable("a lone surrogate in I-JSON");
  if (notes.has(reason::noncharacter)) throw Unrepresentable("a noncharacter in I-JSON");
  if (notes.has(reason::duplicate_name)) throw Unrepresentable("a repeated name in I-JSON");
  return text;
}

Rulings rulings_for(std::string_view profile) {
  using enum Stance;
  Rulings rulings = json_rulings();
  rulings.may_copy_invalid_utf8 = profile != "i-json";
  if (profile == "rfc8259") {
    rulings.amend({fault(reason::wide_encoding, "wide-encoding", should_reject, "output-utf8")});
  }
  if (profile == "i-json") {
    rulings.codec.write = write_i_json;
    rulings.survey_number = survey_i_json_number;
    rulings.amend({
        fault(reason::wide_encoding, "wide-encoding", should_reject, "output-i-json"),
        fault(reason::invalid_utf8, "utf8", should_reject, "output-i-json"),
        fault(reason::lone_surrogate, "input-i-json", should_reject, "output-i-json"),
        fault(reason::noncharacter, "input-i-json", should_reject, "output-i-json"),
        fault(reason::duplicate_name, "input-i-json", should_reject, "output-i-json"),
    });
  }
  return rulings;
}

}  // namespace

Format json_format() {
  return {.name = "json",
          .title = "JSON (RFC 7159)",
          .rulings = rulings_for,
          .profiles = {
              {"rfc8259", "RFC 8259: all text is UTF-8"},
              {"i-json", "RFC 7493: UTF-8, with no surrogate, noncharacter or repeated name"}}};
}

}  // namespace jsonassay
