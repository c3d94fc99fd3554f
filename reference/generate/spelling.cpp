#include "generate/spelling.hpp"

#include <algorithm>

#include "core/base_encoding.hpp"
#include "core/unicode.hpp"
#include "formats/json_writer.hpp"

namespace jsonassay {
namespace {

std::string unicode_escapes(std::string_view character, Dice& dice) {
  std::string escapes;
  for (const char16_t unit : to_utf16(character)) {
    const std::string lower = to_hex(to_big_endian(unit, 2));
    const auto upper_digits = dice.pick<std::size_t>({0, 0, 4, 4, 3});
    escapes += "\\u" + ascii_upper(lower.substr(0, upper_digits)) + lower.substr(upper_digits);
  }
  return escapes;
}

std::string spell_exponent(Int128 exponent, Dice& dice) {
  std::string text(1, dice.pick({'e', 'E'}));
  if (exponent < 0 || (exponent == 0 && dice.one_in(4))) {
    text += '-';
  } else if (dice.one_in(2)) {
    text += '+';
  }
  if (dice.one_in(6)) text.append(dice.pick<std::size_t>({1, 1, 2, 22}), '0');
  return text + to_digits(static_cast<Uint128>(magnitude(exponent)));
}

// The digits with the point after `point` of them, padded with zeros to reach it.
std::string place_point(const std::string& digits, int point) {
  if (point <= 0) return "0." + std::string(static_cast<std::size_t>(-point), '0') + digits;
  const auto whole = static_cast<std::size_t>(point);
  if (whole >= digits.size()) return digits + std::string(whole - digits.size(), '0');
  return digits.substr(0, whole) + '.' + digits.substr(whole);
}

class Speller {
 public:
  Speller(const Layout& layout, Dice& dice) : layout_(layout), dice_(dice) {}

  void append(const Value& value, std::string& out) {
    space(out);
    if (const auto number = value.number()) {
      out += spell_number(*number, dice_);
    } else if (const auto* text = value.as<Text>()) {
      out += spell_string(*text, dice_);
    } else if (const auto* list = value.as<List>()) {
      append_array(*list, out);
    } else if (const auto* map = value.as<Map>()) {
      append_object(*map, out);
    } else {
      out += write_json(value, {});
    }
    space(out);
  }

 private:
  void space(std::string& out) {
    if (layout_.spaced && dice_.one_in(3)) out += any_whitespace(dice_);
  }

  void append_array(const List& list, std::string& out) {
    out += '[';
    space(out);
    for (const Value& element : list) {
      if (&element != &list.front()) out += ',';
      append(element, out);
    }
    out += ']';
  }

  void append_object(const Map& map, std::string& out) {
    out += '{';
    space(out);
    const std::vector<const Member*> members = sorted_members(map, layout_.order);
    for (const Member* member : members) {
      if (member != members.front()) out += ',';
      space(out);
      out += spell_string(member->name, dice_);
      space(out);
      out += ':';
      append(member->value, out);
    }
    out += '}';
  }

  const Layout& layout_;
  Dice& dice_;
};

}  // namespace

std::string spell_string(std::string_view text, Dice& dice) {
  if (!dice.one_in(3)) return json_string_text(text, dice.pick({HexCase::lower, HexCase::upper}));
  const std::size_t one_escape_in =
      text.size() > 100 ? dice.pick<std::size_t>({1, 200, 200}) : dice.pick<std::size_t>({1, 2, 4});
  std::string out = "\"";
  while (!text.empty()) {
    const std::string_view before = text;
    const char32_t code_point = take_code_point(text);
    const std::string_view character = before.substr(0, before.size() - text.size());
    if (code_point == '/' && dice.one_in(2)) {
      out += "\\/";
    } else if (dice.one_in(one_escape_in)) {
      out += unicode_escapes(character, dice);
    } else {
      const std::string quoted = json_string_text(character);
      out.append(quoted, 1, quoted.size() - 2);
    }
  }
  return out + '"';
}

std::string spell_number(const Number& number, Dice& dice) {
  if (number.kind == NumberKind::integer) return json_number_text(number);
  const std::string sign = number.negative ? "-" : "";
  if (number.is_zero()) {
    const std::string zero = sign + dice.pick<const char*>({"0.0", "0.000", "0"});
    return zero.ends_with(".0") ? zero : zero + spell_exponent(dice.between(-30, 30), dice);
  }
  const Int128 natural_point = number.scientific_exponent() + 1;
  const int count = static_cast<int>(number.digits.size());
  const bool plain =
      natural_point > -25 && natural_point < std::max(count + 1, 17) && !dice.one_in(3);
  int point = dice.one_in(2) ? 1 : dice.between(-2, count);
  if (dice.one_in(30)) point = -dice.pick({20, 70, 300});  // zeros that fill a buffer
  if (plain) point = static_cast<int>(natural_point);

  std::string text = place_point(number.digits, point);
  if (text.find('.') == std::string::npos && (plain || dice.one_in(3))) text += ".0";
  if (text.find('.') != std::string::npos && text.size() < 14 && dice.one_in(5)) text += "00";
  return sign + text + (plain ? "" : spell_exponent(natural_point - point, dice));
}

std::string any_whitespace(Dice& dice) {
  if (dice.one_in(12)) return {std::string(70, ' ')};  // room for a reader's quick scanner
  if (dice.one_in(6)) return '\n' + std::string(dice.below(9), ' ');
  return dice.pick<const char*>({" ", " ", "\n", "\t", "\r", "\r\n", "  ", "\n\n\t "});
}

std::string spell_json(const Value& value, const Layout& layout, Draft& draft) {
  std::string text;
  Speller(layout, draft.dice).append(value, text);
  if (draft.dares(30)) text.insert(0, utf8_byte_order_mark);
  // A parser that only stops at a NUL would take a bare 85 in UTF-16 for 8, and seem to change it.
  if (value.is<Numeral>() || !draft.dares(20)) return text;
  const auto unit_size = draft.dice.pick<std::size_t>({2, 2, 4});
  return encode_wide(text, {unit_size, draft.dice.one_in(2)});
}

}  // namespace jsonassay
