#include "judge/traits.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "core/binary_float.hpp"
#include "core/unicode.hpp"
#include "formats/bcd_tags.hpp"

namespace jsonassay {
namespace {

struct Row {
  std::string_view key;  // what the survey sees, or the code of a reason that the reader notes
  std::string_view id;
  std::string_view phrase;
  std::string_view family;
  Breadth breadth = Breadth::narrow;
};

constexpr Breadth broad = Breadth::broad;
// Any point of a format that has no row of its own ranks here.
constexpr std::string_view other_points = "other-points";

// clang-format off
constexpr auto rows = std::to_array<Row>({
    {"deep", "deep-nesting", "deep nesting", "nesting"},
    {"wide-encoding", "wide-encoding", "UTF-16 or UTF-32 input", "encoding"},
    {"byte-order-mark", "byte-order-mark", "a byte order mark", "encoding"},
    {"overflow", "overflow", "numbers above binary64's range", "range"},
    {"long-number-text", "long-numbers", "numbers with many digits", "numbers"},
    {"long-name", "long-input", "long names", "size"},
    {"long-string", "long-input", "long strings", "size"},
    {"long-bytes", "long-input", "long byte strings", "size"},
    {"many-items", "long-input", "containers with many items", "size"},
    {"long-whitespace", "long-input", "long runs of whitespace", "size"},
    {"long-document", "long-input", "long documents", "size"},
    {"dictionary", "dictionaries", "dictionaries", "codes"},
    {"redefined-code", "redefined-codes", "codes that are defined again", "codes"},
    {"duplicate-name", "duplicate-names", "repeated names", "names"},
    {"non-finite", "non-finite", "NaN or an infinity", "range"},
    {"underflow", "underflow", "numbers below binary64's normal range", "numbers"},
    {"lone-surrogate", "lone-surrogates", "lone surrogates", "surrogates"},
    {"nul", "nul", "U+0000", "characters"},
    {other_points, "", "", ""},
    {"code", "codes", "codes", "codes", broad},
    {"chunk", "chunks", "chunked strings", "binary-strings"},
    {"link", "links", "links", "links", broad},
    {"bytes", "bytes", "byte strings", "bytes", broad},
    {"slash-name", "slash-name", "maps with the key \"/\"", "reserved"},
    {"astral", "astral", "characters above U+FFFF", "characters"},
    {"noncharacter", "noncharacters", "noncharacters", "characters"},
    {"non-ascii", "non-ascii", "non-ASCII characters", "characters"},
    {"control", "control-characters", "control characters", "characters"},
    {"quote", "quotes-and-backslashes", "quotes or backslashes", "characters"},
    {"escaped-slash", "escaped-slash", "the escape \\/", "characters"},
    {"hex-escape", "hex-escapes", "\\u escapes", "characters"},
    {"decimal-float", "decimal-floats", "decimal floats", "numbers"},
    {"other-float", "binary-floats", "binary floats of other widths", "numbers"},
    {"bignum", "bignums", "bignums", "integers"},
    {"negative-zero", "negative-zero", "negative zero", "numbers"},
    {"unsafe-integer", "large-integers", "integers past 2^53", "integers"},
    {"wide-integer", "wide-integers", "integers of ten digits or more", "integers"},
    {"exponent", "floats", "numbers with an exponent", "numbers", broad},
    {"float", "floats", "floating-point numbers", "numbers", broad},
    {"name-text", "names", "some names", "names", broad},
    {"string-text", "strings", "some strings", "strings", broad},
    {"whitespace", "whitespace", "whitespace", "whitespace"},
    {"negative", "integers", "negative integers", "integers", broad},
    {"integer", "integers", "integers", "integers", broad},
    {"bare", "top-level-scalars", "a scalar at the top level", "top-level"},
    {"binary-string", "binary-strings", "binary strings", "binary-strings"},
    {"binary-integer", "integers", "binary integers", "integers", broad},
    {"null", "literals", "null", "structure", broad},
    {"boolean", "literals", "true or false", "structure", broad},
    {"unsorted-names", "member-order", "members that are out of order", "order"},
    {"several-members", "objects", "objects with several members", "structure", broad},
    {"nested", "containers", "nested containers", "structure", broad},
    {"empty-name", "names", "the empty name", "names", broad},
    {"object", "objects", "objects", "structure", broad},
    {"string", "strings", "strings", "strings", broad},
    {"number", "integers", "numbers", "integers", broad},
    {"array", "arrays", "arrays", "structure", broad},
});

// These points say only that an input is large, or that a plain token is in it.
constexpr auto untelling_points = std::to_array<std::string_view>({
    "deep-nesting", "large-document", "huge-expansion", "past-declared-limit",
    "past-reference-limit", "large-integer", "long-number", "non-finite-value", "text-token",
    "top-level-scalar", "big-binary-integer", "uncommon-cid", "unusual-digest"});
// clang-format on

// The shrinker leaves less than this unless the size itself is at fault.
constexpr std::size_t deep = 8;
constexpr std::size_t long_token = 40;
constexpr std::size_t many_items = 12;
constexpr std::size_t long_document = 240;

using Keys = std::set<std::string_view>;

std::string_view character_key(char32_t code_point) {
  if (code_point > 0xFFFF) return "astral";
  if (code_point > 0x7F) return "non-ascii";
  if (code_point < 0x20 || code_point == 0x7F) return "control";
  return code_point == '"' || code_point == '\\' ? "quote" : "";
}

void survey_text(std::string_view text, bool is_name, Keys& keys) {
  if (text.size() > long_token) keys.insert(is_name ? "long-name" : "long-string");
  // The shrinker fills a string with these, where any character will do.
  if (text.size() > 1 || (!text.empty() && text != "a" && text != "b")) {
    keys.insert(is_name ? "name-text" : "string-text");
  }
  if (is_name && text.empty()) keys.insert("empty-name");
  if (is_name && text == "/") keys.insert("slash-name");
  while (!text.empty()) keys.insert(character_key(take_code_point(text)));
}

void survey_number(const Number& number, Keys& keys) {
  keys.insert("number");
  if (!number.is_finite()) keys.insert("non-finite");
  if (number.is_zero() && number.negative) keys.insert("negative-zero");
  if (number.digits.size() > long_token) keys.insert("long-number-text");
  if (number.kind == NumberKind::integer) {
    if (!is_safe_integer(number)) keys.insert("unsafe-integer");
    if (!number.is_zero() && number.scientific_exponent() >= 9) keys.insert("wide-integer");
    if (number.negative) keys.insert("negative");
    if (!number.is_zero() && (number.digits != "1" || number.exponent != 0)) keys.insert("integer");
    return;
  }
  keys.insert("float");
  if (number.kind >= NumberKind::decimal32) keys.insert("decimal-float");
  if (number.is_binary() && number.kind != NumberKind::binary64) keys.insert("other-float");
}

void survey_value(const Value& value, Keys& keys) {
  const auto holds = [&](const Value& item) {
    if (item.is<List>() || item.is<Map>()) keys.insert("nested");
  };
  if (const auto* text = value.as<Text>()) {
    keys.insert("string");
    survey_text(*text, false, keys);
  } else if (const std::optional<Number> number = value.number()) {
    survey_number(*number, keys);
  } else if (const auto* bytes = value.as<Bytes>()) {
    keys.insert({"bytes", bytes->data.size() > long_token ? "long-bytes" : ""});
  } else if (const auto* list = value.as<List>()) {
    keys.insert({"array", list->size() > many_items ? "many-items" : ""});
    std::ranges::for_each(*list, holds);
  } else if (const auto* map = value.as<Map>()) {
    keys.insert({"object", map->size() > many_items ? "many-items" : ""});
    if (map->size() > 1) keys.insert("several-members");
    for (const Member& member : *map) {
      survey_text(member.name, true, keys);
      holds(member.value);
    }
  } else {
    keys.insert(value.is<Link>() ? "link" : (value.is<Null>() ? "null" : "boolean"));
  }
}

std::string_view tag_key(Role role) {
  if (role == Role::string_chunk || role == Role::data_chunk) return "chunk";
  if (is_string(role)) return "binary-string";
  if (is_bignum(role)) return "bignum";
  if (role == Role::positive || role == Role::negative) return "binary-integer";
  return role >= Role::code ? "code" : "";
}

void survey_token(const Token& token, Keys& keys) {
  const std::string_view bytes = token.bytes;
  if (token.kind == TokenKind::whitespace) {
    keys.insert({"whitespace", bytes.size() > long_token ? "long-whitespace" : ""});
  } else if (token.kind == TokenKind::number) {
    if (bytes.size() > long_token) keys.insert("long-number-text");
    if (bytes.find_first_of("eE") != std::string_view::npos) keys.insert("exponent");
  } else if (token.kind == TokenKind::binary) {
    keys.insert(tag_key(find_tag(static_cast<unsigned char>(bytes.front()))->role));
  } else if (token.kind == TokenKind::string) {
    for (std::size_t at = 0; (at = bytes.find('\\', at)) != std::string_view::npos; at += 2) {
      if (bytes.substr(at).starts_with("\\u")) keys.insert("hex-escape");
      if (bytes.substr(at).starts_with("\\/")) keys.insert("escaped-slash");
    }
  }
}

void add_other_points(const Rulings& rulings, const Notes& notes, std::vector<Trait>& traits) {
  for (const Note& note : notes.points) {
    const Reason& reason = *note.reason;
    if (std::ranges::count(rows, reason.code, &Row::key) == 0 &&
        std::ranges::count(untelling_points, reason.code) == 0) {
      traits.push_back({std::string(reason.code), "input in which " + std::string(reason.message),
                        std::string(rulings.on(reason).clause)});
    }
  }
}

}  // namespace

std::vector<Trait> find_traits(const Rulings& rulings, std::string_view text,
                               const Reading& reading) {
  Keys keys;
  for (const Note& note : reading.notes.points) keys.insert(note.reason->code);
  // The value tells which integers are wide, and the text which numbers have an exponent.
  for (const std::string_view own : {"wide-integer", "exponent"}) keys.erase(own);
  for (const Token& token : scan_tokens(text, rulings.syntax)) survey_token(token, keys);
  if (reading.value) {
    for_each_value(*reading.value, [&](const Value& value) { survey_value(value, keys); });
    if (!reading.value->is<List>() && !reading.value->is<Map>()) keys.insert("bare");
  }
  if (reading.notes.depth > deep) keys.insert("deep");
  if (text.size() > long_document) keys.insert("long-document");
  if (!rulings.survey_link) keys.erase("slash-name");

  std::vector<Trait> traits;
  for (const Row& row : rows) {
    if (row.key == other_points) add_other_points(rulings, reading.notes, traits);
    if (!keys.contains(row.key)) continue;
    traits.push_back(
        {std::string(row.id), std::string(row.phrase), std::string(row.family), row.breadth});
  }
  return traits;
}

}  // namespace jsonassay
