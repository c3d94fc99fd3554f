#include <algorithm>
#include <map>
#include <unordered_map>

#include "core/binary_float.hpp"
#include "formats/bcd.hpp"
#include "formats/json_reader.hpp"
#include "formats/json_writer.hpp"

namespace jsonassay {
namespace {

std::string counted(Role role, std::string_view bytes) {
  return tagged_field(role, bytes.size()).append(bytes);
}

// Writes binary tokens wherever they keep the value, and text elsewhere.
class BcdWriter {
 public:
  BcdWriter(Level level, const Options& options) : level_(level), options_(options) {}

  std::string write_document(const Value& value) {
    const bool is_container = value.is<List>() || value.is<Map>();
    if (level_ >= Level::c && is_container && options_.write_with_dictionaries) {
      for (const std::string& dictionary : *options_.dictionaries) include(dictionary);
    }
    write_value(value);
    return std::move(out_);
  }

 private:
  // §5: each dictionary gets an offset that puts its codes after those already taken.
  void include(const std::string& dictionary) {
    const std::uint64_t offset = next_code_;
    std::map<std::uint64_t, Value> last_definitions;
    for (const auto& [code, string] : read_dictionary(dictionary).value_or(Definitions{})) {
      last_definitions[offset + code] = string;
    }
    if (offset > UINT32_MAX) return;
    for (const auto& [code, string] : last_definitions) {
      if (string.is<Text>() && code <= UINT32_MAX) codes_.emplace(*string.as<Text>(), code);
      next_code_ = code + 1;
    }
    const std::string identifier = dictionary_identifier(dictionary);
    out_ += tagged_field(Role::dictionary, offset) + to_big_endian(identifier.size(), 1);
    out_ += identifier;
  }

  // §3: returns whether a comma has to follow, as it does after text and after a container.
  bool write_value(const Value& value) {
    check_size(out_.size());
    if (const auto* list = value.as<List>()) {
      write_array(*list);
      return true;
    }
    if (const auto* map = value.as<Map>()) {
      write_object(*map);
      return true;
    }
    const std::optional<std::string> token = binary_token(value);
    out_ += token ? *token : text_token(value);
    return !token;
  }

  void write_array(const List& list) {
    out_ += '[';
    bool needs_comma = false;
    for (const Value& element : list) {
      if (needs_comma) out_ += ',';
      needs_comma = write_value(element);
    }
    out_ += ']';
  }

  void write_object(const Map& map) {
    out_ += '{';
    bool needs_comma = false;
    for (const Member& member : map) {
      if (needs_comma) out_ += ',';
      out_ += key(member.name);
      needs_comma = write_value(member.value);
    }
    out_ += '}';
  }

  // §5: a name gets a code where it first appears.
  std::string key(const Text& name) {
    if (has_lone_surrogate(name)) return text_token({name}) + ':';
    if (const auto known = codes_.find(name); known != codes_.end()) {
      return tagged_field(Role::code, known->second);
    }
    if (level_ == Level::b || next_code_ > UINT32_MAX ||
        codes_.size() >= limits::code_definitions) {
      return counted(Role::string_last, name);
    }
    codes_.emplace(name, next_code_);
    return tagged_field(Role::defining_code, next_code_++) + counted(Role::string_last, name);
  }

  [[nodiscard]] std::string text_token(const Value& value) const {
    if (options_.binary_only) throw Unrepresentable("a string or number that has no binary form");
    if (const auto number = value.number()) return json_number_text(*number);
    return write_json(value, options_);
  }

  [[nodiscard]] std::optional<std::string> binary_token(const Value& value) const {
    if (value.is<Link>()) throw Unrepresentable("a link");
    if (const auto* truth = value.as<bool>()) {
      return tagged_field(*truth ? Role::literal_true : Role::literal_false, 0);
    }
    if (const auto number = value.number()) {
      return number->kind == NumberKind::integer ? integer_token(*number) : other_number(*number);
    }
    if (const auto* text = value.as<Text>()) {
      if (has_lone_surrogate(*text)) return std::nullopt;
      return counted(Role::string_last, *text);
    }
    if (const auto* bytes = value.as<Bytes>()) return counted(Role::data_last, bytes->data);
    return tagged_field(Role::literal_null, 0);
  }

  [[nodiscard]] std::optional<std::string> integer_token(const Number& number) const {
    if (!fits_bignum(number)) return std::nullopt;
    const bool negative = number.negative && !number.is_zero();
    const std::string bytes = digits_to_bignum(whole_digits(number));
    if (bytes.size() > (level_ == Level::d ? 16U : 8U)) {
      return counted(negative ? Role::negative_bignum : Role::positive_bignum, bytes);
    }
    return tagged_field(negative ? Role::negative : Role::positive, from_big_endian(bytes));
  }

  [[nodiscard]] std::optional<std::string> other_number(const Number& number) const {
    if (level_ == Level::d && number.kind != NumberKind::decimal) {
      return float_token(number, options_.decimals);
    }
    // A decimal becomes a binary64 only if printing that gives the decimal back.
    const Number nearest = round_to(NumberKind::binary64, number);
    const bool from_text = number.kind == NumberKind::decimal;
    if (!same_value(number, from_text ? shortest_decimal(nearest) : nearest)) return std::nullopt;
    return float_token(nearest, options_.decimals);
  }

  Level level_;
  const Options& options_;
  std::string out_;
  std::unordered_map<Text, std::uint64_t> codes_;
  std::uint64_t next_code_ = 0;
};

}  // namespace

std::string tagged_field(Role role, Uint128 field) {
  const auto* tag = std::ranges::find_if(bcd_tags, [&](const Tag& candidate) {
    return candidate.role == role && bit_width(field) <= static_cast<int>(8 * candidate.width);
  });
  return static_cast<char>(tag->byte) + to_big_endian(field, tag->width);
}

std::string float_token(const Number& number, DecimalEncoding decimals) {
  const auto* tag = std::ranges::find(bcd_tags, number.kind, &Tag::kind);
  const std::optional<Uint128> bits =
      number.is_binary() ? encode_binary_float(number) : encode_decimal_float(number, decimals);
  if (!bits) throw Unrepresentable("a decimal that does not fit its format");
  return static_cast<char>(tag->byte) + to_big_endian(*bits, tag->width);
}

std::string write_bcd(Level level, const Value& value, const Options& options) {
  return BcdWriter(level, options).write_document(value);
}

}  // namespace jsonassay
