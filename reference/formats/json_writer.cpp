#include "formats/json_writer.hpp"

#include "core/base_encoding.hpp"
#include "core/binary_float.hpp"
#include "formats/json_reader.hpp"

namespace jsonassay {
namespace {

// §7. A lone surrogate has no UTF-8, so it needs an escape too.
void append_character(std::string& out, char32_t code_point, const JsonStyle& style) {
  if (code_point < 0x20 && style.controls == Controls::raw) {
    append_code_point(out, code_point);
    return;
  }
  switch (code_point) {
    case '"': out += "\\\""; return;
    case '\\': out += "\\\\"; return;
    case '\b': out += "\\b"; return;
    case '\f': out += "\\f"; return;
    case '\n': out += "\\n"; return;
    case '\r': out += "\\r"; return;
    case '\t': out += "\\t"; return;
    default: break;
  }
  if (code_point < 0x20 || is_surrogate(code_point)) {
    const std::string hex = to_hex(to_big_endian(code_point, 2));
    out.append("\\u").append(style.hex_case == HexCase::upper ? ascii_upper(hex) : hex);
  } else {
    append_code_point(out, code_point);
  }
}

void append_string(std::string& out, std::string_view text, const JsonStyle& style) {
  const auto is_plain = [](int byte) {
    return byte >= 0x20 && byte != '"' && byte != '\\' && byte != 0xED;
  };
  out += '"';
  while (!text.empty()) {
    const std::string_view plain = Cursor(text).take_while(is_plain);
    out += plain;
    text.remove_prefix(plain.size());
    if (!text.empty()) append_character(out, take_code_point(text), style);
  }
  out += '"';
}

void append_value(std::string& out, const Value& value, const JsonStyle& style);

void append_array(std::string& out, const List& list, const JsonStyle& style) {
  out += '[';
  for (const Value& element : list) {
    if (&element != &list.front()) out += ',';
    append_value(out, element, style);
  }
  out += ']';
}

void append_object(std::string& out, const Map& map, const JsonStyle& style) {
  out += '{';
  const std::vector<const Member*> members = sorted_members(map, style.order);
  for (const Member* member : members) {
    if (member != members.front()) out += ',';
    append_string(out, member->name, style);
    out += ':';
    append_value(out, member->value, style);
  }
  out += '}';
}

void append_value(std::string& out, const Value& value, const JsonStyle& style) {
  if (value.is<Null>()) {
    out += "null";
  } else if (const auto* truth = value.as<bool>()) {
    out += *truth ? "true" : "false";
  } else if (const auto number = value.number()) {
    out += style.number_text(*number);
  } else if (const auto* text = value.as<Text>()) {
    append_string(out, *text, style);
  } else if (const auto* list = value.as<List>()) {
    append_array(out, *list, style);
  } else if (const auto* map = value.as<Map>()) {
    append_object(out, *map, style);
  } else {
    throw Unrepresentable(value.is<Bytes>() ? "a byte string" : "a link");
  }
  check_size(out.size());
}

}  // namespace

std::string write_styled_json(const Value& value, const JsonStyle& style) {
  std::string out;
  append_value(out, value, style);
  return out;
}

std::string write_json(const Value& value, const Options& /*options*/) {
  return write_styled_json(value, {json_number_text});
}

std::string json_string_text(std::string_view text, HexCase hex_case) {
  std::string out;
  append_string(out, text, {.hex_case = hex_case});
  return out;
}

std::string json_number_text(const Number& number) {
  require_finite(number);
  if (number.kind == NumberKind::integer) {
    return (number.negative ? "-" : "") + whole_digits(number);
  }
  std::string text = float_text(number);
  if (number.is_whole() && text.find_first_of(".e") == std::string::npos) text += ".0";
  return text;
}

std::string whole_number_text(const Number& number) {
  require_finite(number);
  if (!number.is_whole()) throw Unrepresentable("a number that is not an integer");
  return integer_text(exact_decimal(number));
}

std::string float_text(const Number& number) {
  if (number.category == Category::nan) return "NaN";
  if (number.category == Category::infinite) return number.negative ? "-Infinity" : "Infinity";
  return number.is_binary() ? general_text(shortest_decimal(number)) : general_text(number);
}

void require_finite(const Number& number) {
  if (!number.is_finite()) throw Unrepresentable(float_text(number));
}

void require_unique_names(const Map& map) {
  if (find_duplicate(map) != nullptr) throw Unrepresentable("a map that repeats a name");
}

void require_unicode(std::string_view text) {
  if (has_lone_surrogate(text)) throw Unrepresentable("a lone surrogate");
}

void require_unicode_and_unique_names(const Value& value) {
  if (const auto* text = value.as<Text>()) require_unicode(*text);
  if (const auto* map = value.as<Map>()) {
    require_unique_names(*map);
    for (const Member& member : *map) require_unicode(member.name);
  }
}

Number require_binary64(const Number& number) {
  Number nearest = round_to(NumberKind::binary64, number);
  const bool holds = number.kind == NumberKind::integer || number.kind == NumberKind::decimal
                         ? nearest.is_finite() && nearest.is_zero() == number.is_zero()
                         : same_value(nearest, number);
  if (!holds) throw Unrepresentable("a number that does not fit binary64");
  return nearest;
}

}  // namespace jsonassay
