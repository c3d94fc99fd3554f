#include "tool/annotation.hpp"

#include <algorithm>

#include "formats/bcd_tags.hpp"
#include "judge/reading.hpp"
#include "judge/show.hpp"

namespace jsonassay {
namespace {

std::string_view label_punctuation(char mark) {
  switch (mark) {
    case '[': return "[ begin array";
    case ']': return "] end array";
    case '{': return "{ begin object";
    case '}': return "} end object";
    case ',': return ", comma";
    default: return ": colon";
  }
}

// What a token means when it is read as a whole document.
std::string meaning(const Token& token, const Rulings& rulings) {
  const Reading reading = read_document(rulings.codec, token.bytes, rulings.options);
  return reading.value ? describe(*reading.value) : printable(token.bytes, 40);
}

std::string label_binary(const Token& token, const Rulings& rulings) {
  const Tag& tag = *find_tag(static_cast<unsigned char>(token.bytes.front()));
  const std::string bits = std::to_string(8 * tag.width) + "-bit";
  if (token.bytes.size() <= tag.width) return "a tag and part of its " + bits + " field";
  const std::string field = to_digits(from_big_endian(token.bytes.substr(1, tag.width)));
  const std::string_view payload = token.bytes.substr(1 + tag.width);
  const std::string length = ", " + bits + " length " + field;
  switch (tag.role) {
    case Role::string_last: return "string" + length + ": \"" + printable(payload, 32) + '"';
    case Role::string_chunk: return "string chunk" + length + ": \"" + printable(payload, 32) + '"';
    case Role::data_last: return "data" + length;
    case Role::data_chunk: return "data chunk" + length;
    case Role::positive_bignum:
    case Role::negative_bignum: return "bignum" + length + ": " + meaning(token, rulings);
    case Role::positive:
    case Role::negative: return meaning(token, rulings) + ", in " + bits + " form";
    case Role::code: return bits + " code " + field;
    case Role::defining_code: return bits + " code " + field + ", defined as the next string";
    case Role::definition:
    case Role::dictionary_definition:
      return "define " + bits + " code " + field + " as the next string";
    case Role::dictionary: return "dictionary, with offset " + field;
    default: return meaning(token, rulings);
  }
}

std::string label(const Token& token, const Rulings& rulings) {
  switch (token.kind) {
    case TokenKind::whitespace: return "whitespace";
    case TokenKind::punctuation: return std::string(label_punctuation(token.bytes.front()));
    case TokenKind::binary: return label_binary(token, rulings);
    case TokenKind::junk: return "not a token";
    default: return "text " + printable(token.bytes, 40);
  }
}

}  // namespace

std::vector<Annotation> annotate(std::string_view document, const Rulings& rulings) {
  std::vector<Annotation> annotations;
  for (const Token& token : scan_tokens(document, rulings.syntax)) {
    annotations.push_back({token.offset, token.bytes.size(), label(token, rulings)});
  }
  const Reading reading = read_document(rulings.codec, document, rulings.options);
  if (reading.fault && !annotations.empty()) {
    const auto after =
        std::ranges::upper_bound(annotations, reading.fault->offset, {}, &Annotation::offset);
    std::prev(after)->label.append("  <- ").append(reading.fault->reason->message);
  }
  return annotations;
}

}  // namespace jsonassay
