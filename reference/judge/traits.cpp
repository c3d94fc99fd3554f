#include "judge/traits.hpp"

#include <algorithm>
#include <array>
#include <iomanip>
#include <map>
#include <set>
#include <sstream>

#include "core/binary_float.hpp"
#include "core/unicode.hpp"
#include "formats/bcd_tags.hpp"
#include "judge/show.hpp"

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
constexpr Breadth plain = Breadth::plain;
// Any point of a format that has no row of its own ranks here.
constexpr std::string_view other_points = "other-points";

// clang-format off
constexpr auto rows = std::to_array<Row>({
    {"deep", "deep-nesting", "deep nesting", "nesting"},
    {"wide-encoding", "wide-encoding", "UTF-16 or UTF-32 input", "encoding"},
    {"byte-order-mark", "byte-order-mark", "a byte order mark", "encoding"},
    {"overflow", "overflow", "numbers above binary64's range", "numbers"},
    {"long-number-text", "long-numbers", "numbers with many digits", "numbers"},
    {"long-name", "long-input", "long names", "size"},
    {"long-string", "long-input", "long strings", "size"},
    {"long-bytes", "long-input", "long byte strings", "size"},
    {"many-items", "long-input", "containers with many items", "size"},
    {"long-whitespace", "long-input", "long runs of whitespace", "size"},
    {"long-document", "long-input", "long documents", "size"},
    {"dictionary", "dictionaries", "dictionaries", "codes"},
    {"non-finite", "non-finite", "NaN or an infinity", "non-finite"},
    {"underflow", "underflow", "numbers below binary64's normal range", "numbers"},
    {"lone-surrogate", "lone-surrogates", "lone surrogates", "surrogates"},
    {"nul", "nul", "U+0000", "nul"},
    {other_points, "", "", ""},
    {"chunk", "chunks", "some chunked strings", "binary-strings"},
    {"astral", "astral", "characters above U+FFFF such as {character}", "unicode", broad},
    {"noncharacter", "noncharacters", "noncharacters", "unicode", broad},
    {"non-ascii", "non-ascii", "non-ASCII characters such as {character}", "unicode", broad},
    {"control", "control-characters", "control characters such as {character}", "escapes", broad},
    {"quote", "quotes-and-backslashes", "quotes or backslashes", "escapes"},
    {"escaped-slash", "escaped-slash", "the escape \\/", "escapes"},
    {"hex-escape", "hex-escapes", "some \\u escapes", "escapes"},
    {"link", "links", "some links", "links", broad},
    {"bytes", "bytes", "some byte strings", "bytes", broad},
    {"slash-name", "slash-name", "some maps with the key \"/\"", "reserved", broad},
    {"decimal-float", "decimal-floats", "some decimal floats", "decimal-floats", broad},
    {"other-float", "binary-floats", "some binary floats other than binary64", "binary-floats", broad},
    {"bignum", "bignums", "some bignums", "integers"},
    {"negative-zero", "negative-zero", "negative zero", "zero"},
    {"unsafe-integer", "large-integers", "integers past 2^53", "integers"},
    {"wide-integer", "wide-integers", "some integers of ten digits or more", "integers"},
    {"exponent", "floats", "some numbers with an exponent", "numbers", broad},
    {"float", "floats", "some floating-point numbers", "numbers", broad},
    {"name-text", "names", "names such as {name}", "names", broad},
    {"string-text", "strings", "strings such as {string}", "strings", broad},
    {"whitespace", "whitespace", "some whitespace", "whitespace"},
    {"negative", "integers", "some negative integers", "integers", broad},
    {"integer", "integers", "some integers", "integers", broad},
    {"bare", "top-level-scalars", "a scalar at the top level", "top-level"},
    {"null", "null", "null", "literals", broad},
    {"boolean", "booleans", "true or false", "literals", broad},
    {"redefined-code", "codes", "codes that are defined again", "codes", broad},
    {"code", "codes", "some codes", "codes", broad},
    {"duplicate-name", "duplicate-names", "repeated names", "structure"},
    {"unsorted-names", "member-order", "members that are out of order", "structure", broad},
    {"several-members", "several-members", "some objects with several members", "structure", plain},
    {"nested", "containers", "some nested containers", "structure", plain},
    {"empty-name", "empty-name", "the empty name", "structure", plain},
    {"empty-string", "empty-string", "the empty string", "strings", plain},
    {"binary-string", "strings", "some binary strings", "strings", plain},
    {"binary-integer", "integers", "some binary integers", "integers", plain},
    {"empty-object", "empty-object", "the empty object", "structure", plain},
    {"empty-array", "empty-array", "the empty array", "structure", plain},
    {"object", "objects", "some objects", "structure", plain},
    {"string", "strings", "some strings", "strings", plain},
    {"number", "integers", "some numbers", "integers", plain},
    {"array", "arrays", "some arrays", "structure", plain},
});

// These points say only that an input is large, or that a plain token is in it.
constexpr auto untelling_points = std::to_array<std::string_view>({
    "deep-nesting", "large-document", "huge-expansion", "past-declared-limit",
    "past-reference-limit", "large-integer", "long-number", "non-finite-value", "text-token",
    "signed-zero", "top-level-scalar", "big-binary-integer", "uncommon-cid", "unusual-digest"});
// clang-format on

// The shrinker leaves less than this unless the size itself is at fault.
constexpr std::size_t deep = 8;
constexpr std::size_t long_token = 40;
constexpr std::size_t many_items = 12;
constexpr std::size_t long_document = 240;

// What a survey saw, and for some of it the first example, which fills the gap in a phrase.
struct Keys : std::set<std::string_view> {
  std::map<std::string_view, std::string> examples;
};

std::string code_point_name(char32_t code_point) {
  std::ostringstream name;
  name << "U+" << std::uppercase << std::hex << std::setfill('0') << std::setw(4)
       << static_cast<std::uint32_t>(code_point);
  return name.str();
}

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
    const std::string_view key = is_name ? "name-text" : "string-text";
    if (keys.insert(key).second) keys.examples[key] = '"' + printable(text, long_token) + '"';
  }
  if (is_name && text.empty()) keys.insert("empty-name");
  if (is_name && text == "/") keys.insert("slash-name");
  while (!text.empty()) {
    const char32_t code_point = take_code_point(text);
    const std::string_view key = character_key(code_point);
    if (!key.empty() && keys.insert(key).second) keys.examples[key] = code_point_name(code_point);
  }
}

void survey_number(const Number& number, Keys& keys) {
  keys.insert("number");
  if (!number.is_finite()) keys.insert("non-finite");
  if (number.is_zero() && number.negative) keys.insert("negative-zero");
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
    keys.insert({"string", text->empty() ? "empty-string" : ""});
    survey_text(*text, false, keys);
  } else if (const auto* numeral = value.as<Numeral>()) {
    if (numeral->author != Author::reference && numeral->text.size() > long_token) {
      keys.insert("long-number-text");
    }
    survey_number(numeral->number(), keys);
  } else if (const auto* bytes = value.as<Bytes>()) {
    keys.insert({"bytes", bytes->data.size() > long_token ? "long-bytes" : ""});
  } else if (const auto* list = value.as<List>()) {
    keys.insert({"array", list->size() > many_items ? "many-items" : ""});
    if (list->empty()) keys.insert("empty-array");
    std::ranges::for_each(*list, holds);
  } else if (const auto* map = value.as<Map>()) {
    keys.insert({"object", map->size() > many_items ? "many-items" : ""});
    if (map->empty()) keys.insert("empty-object");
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
      traits.push_back({std::string(reason.code), std::string(any_input).append(reason.message),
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
  if (text.size() > long_document && !keys.contains("link")) keys.insert("long-document");
  if (!rulings.survey_link) keys.erase("slash-name");

  std::vector<Trait> traits;
  for (const Row& row : rows) {
    if (row.key == other_points) add_other_points(rulings, reading.notes, traits);
    if (!keys.contains(row.key)) continue;
    const std::string phrase = std::string(row.phrase.substr(0, row.phrase.find('{')));
    const bool has_gap = phrase.size() < row.phrase.size();
    traits.push_back({std::string(row.id), has_gap ? phrase + keys.examples[row.key] : phrase,
                      std::string(row.family), row.breadth});
  }
  return traits;
}

}  // namespace jsonassay
