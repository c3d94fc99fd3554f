#include <algorithm>
#include <map>
#include <set>

#include "core/binary_float.hpp"
#include "core/unicode.hpp"
#include "formats/bcd.hpp"
#include "formats/json_writer.hpp"
#include "generate/numbers.hpp"
#include "generate/spelling.hpp"
#include "generate/values.hpp"

namespace jsonassay {
namespace {

Number any_float(Level level, Dice& dice) {
  using enum NumberKind;
  const NumberKind kind = level < Level::d ? binary64
                                           : dice.pick({binary16, binary32, binary64, binary128,
                                                        intel80, decimal32, decimal64, decimal128});
  if (dice.one_in(12)) return any_non_finite(dice, kind);
  return kind >= decimal32 ? any_decimal_float(dice, kind) : any_binary_float(dice, kind, true);
}

Value leaf(Level level, Draft& draft) {
  Dice& dice = draft.dice;
  if (dice.one_in(6)) return {Bytes{any_bytes(dice)}};
  if (dice.one_in(level == Level::d ? 4 : 2)) {
    return {any_integer(dice, level == Level::d || draft.dares(2) ? dice.pick({64, 128, 128, 2400})
                                                                  : dice.pick({53, 64}))};
  }
  if (!draft.for_encode && dice.one_in(6)) return {any_float_text(draft)};
  return {any_float(!draft.for_encode && draft.dares(8) ? Level::d : level, dice)};
}

// Mixes text and binary, widths, chunks and codes at random.
class Speller {
 public:
  Speller(Level level, Draft& draft)
      : level_(level),
        draft_(draft),
        dice_(draft.dice),
        uses_text_(dice_.one_in(draft.options.binary_only ? 10 : 2)),
        spaced_(dice_.one_in(5)) {}

  // Returns whether a comma has to follow.
  bool append(const Value& value, std::string& out) {
    if (value.is<List>() || value.is<Map>()) {
      append_container(value, out);
      return true;
    }
    const auto number = value.number();
    const auto* text = value.as<Text>();
    if (text != nullptr && (has_lone_surrogate(*text) || as_text())) {
      out += spell_string(*text, dice_);
    } else if (number && (number->kind == NumberKind::decimal ||
                          (number->kind == NumberKind::integer && as_text()))) {
      out += spell_number(*number, dice_);
    } else if ((value.is<Null>() || value.is<bool>()) && dice_.one_in(3)) {
      out += write_json(value, {});
    } else {
      out += binary_value(value);
      if (draft_.dares(12)) out += any_whitespace(dice_);
      return draft_.dares(10);
    }
    return true;
  }

 private:
  bool as_text() { return uses_text_ && dice_.one_in(2); }
  bool uses_codes() { return level_ >= Level::c || draft_.dares(30); }

  void punctuate(char mark, std::string& out) {
    if (spaced_ && dice_.one_in(3)) out += any_whitespace(dice_);
    out += mark;
    if (spaced_ && dice_.one_in(3)) out += any_whitespace(dice_);
  }

  void append_container(const Value& value, std::string& out) {
    if (uses_codes()) append_definitions(value, out);
    const auto* map = value.as<Map>();
    punctuate(map != nullptr ? '{' : '[', out);
    bool needs_comma = false;
    for (std::size_t i = 0; i < (map != nullptr ? map->size() : value.as<List>()->size()); ++i) {
      if (needs_comma) punctuate(',', out);
      if (map != nullptr) append_key((*map)[i].name, out);
      needs_comma = append(map != nullptr ? (*map)[i].value : (*value.as<List>())[i], out);
    }
    punctuate(map != nullptr ? '}' : ']', out);
  }

  void append_definitions(const Value& container, std::string& out) {
    const bool dictionary_first = dice_.one_in(2);
    if (dictionary_first && draft_.dares(5)) append_dictionary(out);
    if (dice_.one_in(3)) define_names(container, out);
    if (!dictionary_first && draft_.dares(codes_.empty() ? 5 : 2)) append_dictionary(out);
  }

  void define_names(const Value& container, std::string& out) {
    for_each_value(container, [&](const Value& inner) {
      if (!inner.is<Map>()) return;
      for (const Member& member : *inner.as<Map>()) {
        if (codes_.contains(member.name) || has_lone_surrogate(member.name) || dice_.one_in(2))
          continue;
        out += define(Role::definition, member.name);
      }
    });
  }

  void append_dictionary(std::string& out) {
    const std::vector<std::string>* known = draft_.options.dictionaries;
    if (known == nullptr || known->empty()) return;
    const std::string& dictionary = (*known)[dice_.below(known->size())];
    const auto offset = dice_.pick<std::uint64_t>({0, 1, 256, 65'530, 1U << 24});
    const std::string identifier = dictionary_identifier(dictionary);
    out +=
        tagged_field(Role::dictionary, offset) + to_big_endian(identifier.size(), 1) + identifier;
    const Definitions definitions = read_dictionary(dictionary).value_or(Definitions{});
    if (!definitions.empty())
      dictionary_code_ = offset + definitions[dice_.below(definitions.size())].first;
  }

  std::string define(Role role, const Text& name) {
    // Codes that agree in their low bytes find tables that are too narrow.
    const auto high =
        dice_.pick<std::uint64_t>({0, 0, 0, 0x100, 0xFF00, 0x10000, 0x80000000, 0xFFFFFF00});
    std::uint64_t code = high + dice_.pick<std::uint64_t>({0, 1, 0x20, 0x5D, 0x7F, 0x80, 0xFF});
    if (!draft_.dares(3)) {
      while (taken_.contains(code)) code = (code + 1) & UINT32_MAX;
    }
    taken_.insert(code);
    codes_[name] = code;
    const std::string tag = any_field(role, code);
    return tag + chunks(name, Role::string_chunk, Role::string_last);
  }

  void append_key(const Text& name, std::string& out) {
    const auto known = codes_.find(name);
    if (known == codes_.end() && dictionary_code_ && *dictionary_code_ <= UINT32_MAX) {
      out += any_field(Role::code, *dictionary_code_);
      dictionary_code_.reset();
    } else if (known != codes_.end() && !dice_.one_in(8)) {
      out += any_field(Role::code, known->second);
    } else if (has_lone_surrogate(name) || as_text()) {
      out += spell_string(name, dice_);
      punctuate(':', out);
    } else if (known == codes_.end() && uses_codes() && dice_.one_in(2)) {
      out += define(Role::defining_code, name);
    } else {
      out += chunks(name, Role::string_chunk, Role::string_last);
    }
  }

  std::string binary_value(const Value& value) {
    if (const auto* text = value.as<Text>()) {
      if (codes_.contains(*text) && draft_.daring) return any_field(Role::code, codes_[*text]);
      return chunks(*text, Role::string_chunk, Role::string_last);
    }
    if (const auto* bytes = value.as<Bytes>())
      return chunks(bytes->data, Role::data_chunk, Role::data_last);
    const auto number = value.number();
    if (!number) return write_bcd(level_, value, {});
    if (number->kind == NumberKind::integer) return integer(*number);
    std::string token =
        float_token(*number, dice_.pick({DecimalEncoding::bid, DecimalEncoding::dpd}));
    if (number->category == Category::infinite && dice_.one_in(3)) {
      token.back() = '\x01';  // a binary NaN with only its last bit set; a decimal stays infinite
    }
    return token;
  }

  std::string integer(const Number& number) {
    const bool negative = number.negative || (number.is_zero() && draft_.dares(2));
    std::string bytes = digits_to_bignum(whole_digits(number));
    if (bytes.size() <= (level_ == Level::d ? 16U : 8U) && !dice_.one_in(6)) {
      return any_field(negative ? Role::negative : Role::positive, from_big_endian(bytes));
    }
    if (bytes.empty() ? !draft_.dares(2) : dice_.one_in(4))
      bytes.insert(0, dice_.pick<std::size_t>({1, 1, 9, 300}), '\0');
    return tagged_field(negative ? Role::negative_bignum : Role::positive_bignum, bytes.size()) +
           bytes;
  }

  std::string chunks(std::string_view bytes, Role chunk, Role last) {
    std::string out;
    for (bool more = dice_.one_in(4); more; more = dice_.one_in(2)) {
      std::size_t cut = dice_.below(bytes.size() + 1);
      const bool may_split = chunk == Role::data_chunk || draft_.daring;
      while (!may_split && cut < bytes.size() && is_continuation_byte(bytes[cut])) ++cut;
      out.append(any_field(chunk, cut)).append(bytes.substr(0, cut));
      bytes.remove_prefix(cut);
    }
    return out.append(any_field(last, bytes.size())).append(bytes);
  }

  // The narrowest width that holds the field, or often a wider one.
  std::string any_field(Role role, Uint128 field) {
    std::string token = tagged_field(role, field);
    for (const Tag& tag : bcd_tags) {
      if (tag.role != role || tag.width < token.size() || tag.level > std::max(level_, Level::c))
        continue;
      if (!dice_.one_in(2)) break;
      token = static_cast<char>(tag.byte) + to_big_endian(field, tag.width);
    }
    return token;
  }

  Level level_;
  Draft& draft_;
  Dice& dice_;
  bool uses_text_;
  bool spaced_;
  std::map<Text, std::uint64_t> codes_;
  std::set<std::uint64_t> taken_;
  std::optional<std::uint64_t> dictionary_code_;  // for the next key to use
};

std::string spell(Level level, const Value& value, Draft& draft) {
  std::string out;
  Speller(level, draft).append(value, out);
  return out;
}

}  // namespace

Dialect bcd_dialect(Level level) {
  return {.leaf = std::bind_front(leaf, level),
          .spell = std::bind_front(spell, level),
          .syntax = Syntax::text_and_binary};
}

}  // namespace jsonassay
