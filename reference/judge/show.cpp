#include "judge/show.hpp"

#include <algorithm>

#include "core/base_encoding.hpp"
#include "core/binary_float.hpp"
#include "core/unicode.hpp"
#include "formats/json_writer.hpp"
#include "formats/typed_json.hpp"

namespace jsonassay {
namespace {

std::string describe_number(const Number& number) {
  if (number.kind == NumberKind::integer && number.scientific_exponent() < 60) {
    return "the integer " + json_number_text(number);
  }
  const std::string text = float_text(number);
  const std::string cut =
      text.size() <= 60 ? text : text.substr(0, 40) + "..." + text.substr(text.size() - 12);
  const bool integer = number.kind == NumberKind::integer;
  return "the " + std::string(integer ? "integer" : typed_name(number.kind)) + ' ' + cut;
}

std::string next_character(std::string_view text) {
  if (text.empty()) return "the end of the string";
  std::string hex = ascii_upper(to_hex(to_big_endian(take_code_point(text), 3)));
  while (hex.size() > 4 && hex.front() == '0') hex.erase(0, 1);
  return "U+" + hex;
}

}  // namespace

std::string printable(std::string_view bytes, std::size_t most) {
  std::string line;
  for (const char byte : bytes.substr(0, most)) {
    if (byte >= ' ' && byte <= '~') {
      line += byte;
    } else {
      line.append("\\x").append(to_hex({&byte, 1}));
    }
  }
  return bytes.size() > most ? line + "..." : line;
}

std::string printable_path(std::string_view path) {
  const auto is_control = [](char16_t unit) {
    return unit < 0x20 || (unit >= 0x7F && unit < 0xA0);
  };
  const bool safe = !find_invalid_utf8(path) && std::ranges::none_of(to_utf16(path), is_control);
  return safe ? std::string(path) : printable(path, path.size());
}

std::string spaced_hex(std::string_view bytes, std::size_t most) {
  std::string line;
  for (const char byte : bytes.substr(0, most)) {
    line.append(line.empty() ? "" : " ").append(to_hex({&byte, 1}));
  }
  return bytes.size() > most ? line + " ..." : line;
}

std::string contrast(std::string_view expected, std::string_view got) {
  const auto same =
      static_cast<std::size_t>(std::ranges::mismatch(expected, got).in2 - got.begin());
  const std::size_t start = same > 40 ? same - 12 : 0;
  const std::string lead = start > 0 ? "..." : "";
  return "expected " + lead + printable(expected.substr(start)) + ", got " + lead +
         printable(got.substr(start));
}

std::string describe(const Value& value) {
  if (const auto* truth = value.as<bool>()) return *truth ? "true" : "false";
  if (const auto number = value.number()) return describe_number(*number);
  if (const auto* text = value.as<Text>())
    return "the string " + printable(json_string_text(*text));
  if (const auto* bytes = value.as<Bytes>()) return "the bytes [" + spaced_hex(bytes->data) + ']';
  if (const auto* link = value.as<Link>()) return "the link " + printable(to_hex(link->cid), 90);
  if (const auto* list = value.as<List>()) return "an array of " + std::to_string(list->size());
  if (const auto* map = value.as<Map>()) return "an object of " + std::to_string(map->size());
  return "null";
}

std::string describe_change(std::string_view given, std::string_view got) {
  std::size_t index = 0;
  for (; !given.empty() && !got.empty(); ++index) {
    std::string_view given_rest = given;
    std::string_view got_rest = got;
    if (take_code_point(given_rest) != take_code_point(got_rest)) break;
    given = given_rest;
    got = got_rest;
  }
  return "character " + std::to_string(index) + ": expected " + next_character(given) + ", got " +
         next_character(got);
}

}  // namespace jsonassay
