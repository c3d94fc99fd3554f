#include <map>

#include "core/binary_float.hpp"
#include "core/digest.hpp"
#include "formats/bcd.hpp"
#include "formats/json_reader.hpp"
#include "formats/tokens.hpp"

namespace jsonassay {
namespace {

// The DER encoding of 2.16.840.1.101.3.4.2, less the last arc: 1 for SHA-256, 2 and 3 for the rest.
constexpr std::string_view sha2_identifier = "\x06\x09\x60\x86\x48\x01\x65\x03\x04\x02";

bool identifies(std::string_view identifier, std::string_view dictionary) {
  if (!identifier.starts_with(sha2_identifier)) return false;
  const std::string_view rest = identifier.substr(sha2_identifier.size());
  if (rest.starts_with('\x02')) return rest.substr(1) == sha384(dictionary);
  if (rest.starts_with('\x03')) return rest.substr(1) == sha512(dictionary);
  return identifier == dictionary_identifier(dictionary);
}

std::size_t length_of(const Value& string_or_data) {
  const auto* text = string_or_data.as<Text>();
  return text != nullptr ? text->size() : string_or_data.as<Bytes>()->data.size();
}

class BcdReader final : public JsonReader {
 public:
  BcdReader(Level level, std::string_view bytes, const Options& options, Notes& found)
      : JsonReader(bytes, limits::depth, found), level_(level), options_(options), bytes_(bytes) {}

  // §5: a dictionary is a list of definitions.
  Definitions read_definition_list() {
    Definitions definitions;
    while (!in.at_end()) {
      const Tag* tag = next_tag();
      if (tag == nullptr || !is_definition(tag->role) || tag->role == Role::dictionary) {
        in.reject(reason::misplaced_definition);
      }
      const auto code = static_cast<std::uint64_t>(read_field(*tag));
      definitions.emplace_back(code, read_defined_string());
    }
    return definitions;
  }

 protected:
  // §3: a binary value may stand wherever a value may, and definitions before a container.
  Value read_value() override {
    read_definitions();
    const std::size_t start = in.offset();
    const Tag* tag = next_tag();
    Value value = tag != nullptr ? read_binary_value(*tag) : JsonReader::read_value();
    if (tag == nullptr && (value.is<Text>() || value.is<Numeral>())) {
      notes.add(reason::text_token, start);
    }
    value.offset = start;
    after_binary_value_ = tag != nullptr;
    return value;
  }

  // §3: a key is a string and a colon, or else a binary string or a code with no colon.
  Text read_name_and_separator() override {
    const std::size_t start = in.offset();
    const Tag* tag = next_tag();
    if (tag == nullptr) {
      notes.add(reason::text_token, start);
      return JsonReader::read_name_and_separator();
    }
    if (is_definition(tag->role)) in.reject(reason::misplaced_definition);
    const bool is_code = tag->role == Role::code || tag->role == Role::defining_code;
    if (!is_code && !is_string(tag->role)) in.reject(reason::key_not_a_string);
    Value name = is_code ? read_code(*tag) : read_chunks(*tag);
    if (!name.is<Text>()) throw Rejection(reason::data_code_as_key, start);
    skip_whitespace_after_token();
    if (in.peek() == ':') in.reject(reason::colon_after_binary_key);
    return std::move(*name.as<Text>());
  }

  // §3: a binary value delimits itself, so no comma follows it.
  bool read_separator_or_end(char closer) override {
    if (!after_binary_value_) return JsonReader::read_separator_or_end(closer);
    skip_whitespace_after_token();
    if (in.peek() == ',') notes.add(reason::comma_after_binary_value, in.offset());
    const bool as_in_json = in.at_end() || in.peek() == ',' || in.peek() == closer;
    return !as_in_json || JsonReader::read_separator_or_end(closer);
  }

 private:
  // §3: the grammar has whitespace only beside the six structural characters.
  void skip_whitespace_after_token() {
    const std::size_t start = in.offset();
    if (skip_whitespace() && in.rest().substr(0, 1).find_first_of("[]{},:") != 0) {
      notes.add(reason::stray_whitespace, start);
    }
  }

  // Null where text follows. Every tag is above ASCII, and no text token starts there.
  const Tag* next_tag() {
    const int byte = in.peek();
    if (byte < 0x80) return nullptr;
    const Tag* tag = find_tag(byte);
    if (tag == nullptr) {
      const bool later = byte == 0xA6 || byte == 0xA7 || byte == 0xAF || (byte & 0xF8) == 0xF0;
      in.reject(later ? reason::later_revision_tag : reason::unassigned_tag);
    }
    if (tag->level > level_) notes.add(reason::higher_level_tag, in.offset());
    if (tag->role == Role::dictionary_definition) {
      notes.add(reason::dictionary_definition_tag, in.offset());
    }
    return tag;
  }

  // Takes the tag and the field after it. §5: every integer is in network byte order.
  Uint128 read_field(const Tag& tag) {
    in.skip(1);
    return from_big_endian(in.take_bytes(tag.width, reason::truncated_token));
  }

  std::string_view read_counted_bytes(const Tag& tag) {
    return in.take_bytes(static_cast<std::uint64_t>(read_field(tag)), reason::truncated_token);
  }

  Value read_binary_value(const Tag& tag) {
    switch (tag.role) {
      case Role::positive:
      case Role::negative:
      case Role::positive_bignum:
      case Role::negative_bignum: return {read_integer(tag)};
      case Role::floating: return {read_float(tag)};
      case Role::literal_true:
      case Role::literal_false: in.skip(1); return {tag.role == Role::literal_true};
      case Role::literal_null: in.skip(1); return {Null{}};
      case Role::code:
      case Role::defining_code:
        notes.add(reason::code_as_value, in.offset());
        return read_code(tag);
      default: return read_chunks(tag);
    }
  }

  // §4: a string or data is any number of chunks, then a terminal one, all of one sort.
  Value read_chunks(const Tag& first) {
    const std::size_t start = in.offset();
    const bool string = is_string(first.role);
    std::string joined(read_counted_bytes(first));
    for (const Tag* tag = &first;
         tag->role == Role::string_chunk || tag->role == Role::data_chunk;) {
      skip_whitespace_after_token();
      tag = find_tag(in.peek());
      if (tag == nullptr || !(is_string(tag->role) || is_data(tag->role))) {
        in.reject(reason::no_terminal_chunk);
      }
      if (is_string(tag->role) != string) in.reject(reason::mixed_chunks);
      const std::string_view chunk = read_counted_bytes(*tag);
      if (string && !chunk.empty() && is_continuation_byte(chunk.front())) {
        notes.add(reason::split_character, in.offset() - chunk.size());
      }
      joined += chunk;
    }
    if (!string) return {Bytes{std::move(joined)}};
    if (find_invalid_utf8(joined)) throw Rejection(reason::invalid_utf8, start);
    note_characters(joined, start, notes);
    return {std::move(joined)};
  }

  // §4: the tag gives the sign, and the bytes the magnitude.
  Number read_integer(const Tag& tag) {
    const std::size_t start = in.offset();
    const bool negative = tag.role == Role::negative || tag.role == Role::negative_bignum;
    if (is_bignum(tag.role) && in.rest().substr(1, 2) == std::string_view("\0\0", 2)) {
      notes.add(reason::empty_bignum, start);
    }
    Number number =
        make_integer(negative, is_bignum(tag.role) ? bignum_to_digits(read_counted_bytes(tag))
                                                   : to_digits(read_field(tag)));
    if (negative && number.is_zero()) notes.add(reason::negative_zero_integer, start);
    return number;
  }

  // §4 and §6: IEEE 754's interchange formats and Intel's, sign first.
  Number read_float(const Tag& tag) {
    const std::size_t start = in.offset();
    const Uint128 bits = read_field(tag);
    if (tag.kind >= NumberKind::decimal32) {
      notes.add(reason::decimal_float, start);
      return decode_decimal_float(tag.kind, bits, options_.decimals);
    }
    if (tag.kind == NumberKind::intel80 && is_irregular_intel80(bits)) {
      notes.add(reason::irregular_intel80, start);
    }
    Number number = decode_binary_float(tag.kind, bits);
    // Ten bits of exponent are three decimal digits.
    expand_by(static_cast<std::size_t>(magnitude(number.exponent + bit_width(number.significand))) *
              3 / 10);
    return number;
  }

  // §5: a code stands for a string that was defined before it, or right after it.
  Value read_code(const Tag& tag) {
    const std::size_t start = in.offset();
    const auto code = static_cast<std::uint64_t>(read_field(tag));
    if (tag.role == Role::defining_code) {
      Value string = read_defined_string();
      define(code, string, start);
      return string;
    }
    const auto found = codes_.find(code);
    if (found == codes_.end()) throw Rejection(reason::undefined_code, start);
    expand_by(length_of(found->second));
    return found->second;
  }

  // §3: definitions stand before an object or an array, and before the whitespace that leads it.
  void read_definitions() {
    const auto definition_follows = [&] {
      const Tag* tag = next_tag();
      return tag != nullptr && is_definition(tag->role);
    };
    if (!definition_follows()) return;
    const std::size_t start = in.offset();
    if (follows_whitespace()) {
      const bool leads_document = notes.depth == 0;
      notes.add(leads_document ? reason::stray_whitespace : reason::whitespace_before_definition,
                start);
    }
    while (definition_follows()) {
      read_definition(*next_tag());
      skip_whitespace_after_token();
    }
    if (in.peek() != '{' && in.peek() != '[') throw Rejection(reason::misplaced_definition, start);
  }

  void read_definition(const Tag& tag) {
    const std::size_t start = in.offset();
    const auto field = static_cast<std::uint64_t>(read_field(tag));
    if (tag.role == Role::dictionary) {
      include_dictionary(field, start);
      return;
    }
    define(field, read_defined_string(), start);
  }

  Value read_defined_string() {
    skip_whitespace_after_token();
    if (in.at_end()) in.reject(reason::truncated_token);
    const Tag* tag = find_tag(in.peek());
    if (tag == nullptr || !(is_string(tag->role) || is_data(tag->role))) {
      in.reject(reason::definition_without_string);
    }
    if (is_data(tag->role)) notes.add(reason::code_bound_to_data, in.offset());
    return read_chunks(*tag);
  }

  // §5: the offset is added to each code. A dictionary that we do not have defines nothing.
  void include_dictionary(std::uint64_t code_offset, std::size_t start) {
    notes.add(reason::dictionary, start);
    const Uint128 length = from_big_endian(in.take_bytes(1, reason::truncated_token));
    const std::string_view identifier =
        in.take_bytes(static_cast<std::uint64_t>(length), reason::truncated_token);
    const auto [entry, is_new] = dictionaries_.try_emplace(identifier);
    if (is_new && options_.dictionaries != nullptr) {
      for (const std::string& known : *options_.dictionaries) {
        if (!identifies(identifier, known)) continue;
        entry->second = read_dictionary(known).value_or(Definitions{});
      }
    }
    for (const auto& [code, string] : entry->second) {
      expand_by(length_of(string));
      define(code + code_offset, string, start);
    }
  }

  void define(std::uint64_t code, const Value& string, std::size_t start) {
    if (++definition_count_ > limits::code_definitions) {
      throw LimitExceeded("more than 2,000,000 code definitions", start);
    }
    const std::size_t known = codes_.size();
    const auto entry = codes_.try_emplace(codes_.end(), code, string);  // codes mostly ascend
    if (codes_.size() > known) return;
    notes.add(reason::redefined_code, start);
    if (!options_.first_wins) entry->second = string;
  }

  void expand_by(std::size_t length) {
    notes.expansion += length;
    if (bytes_.size() + notes.expansion > limits::size) {
      throw LimitExceeded("more than 256 MiB with codes and exponents written out", in.offset());
    }
  }

  Level level_;
  const Options& options_;
  std::string_view bytes_;
  bool after_binary_value_ = false;
  std::map<std::uint64_t, Value> codes_;
  std::map<std::string_view, Definitions> dictionaries_;
  std::size_t definition_count_ = 0;
};

}  // namespace

Value read_bcd(Level level, std::string_view bytes, const Options& options, Notes& notes) {
  check_size(bytes.size());
  check_value_count(bytes, Syntax::text_and_binary);
  Value value = BcdReader(level, bytes, options, notes).read_text();
  if (!value.is<List>() && !value.is<Map>()) notes.add(reason::top_level_scalar, value.offset);
  return value;
}

std::optional<Definitions> read_dictionary(std::string_view bytes) {
  const Options options;
  Notes notes;
  try {
    return BcdReader(Level::c, bytes, options, notes).read_definition_list();
  } catch (const Rejection&) {
    return std::nullopt;
  }
}

std::string dictionary_identifier(std::string_view bytes) {
  return std::string(sha2_identifier) + '\x01' + sha256(bytes);
}

}  // namespace jsonassay
