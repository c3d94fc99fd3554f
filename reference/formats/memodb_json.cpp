#include "formats/memodb_json.hpp"

#include <utility>

#include "core/base_encoding.hpp"
#include "core/cid.hpp"
#include "formats/json_reader.hpp"
#include "formats/json_writer.hpp"
#include "formats/mapping.hpp"

namespace jsonassay {
namespace {

// "Integers": a bare number is an integer, with no fraction and no exponent.
void read_integer(Numeral& numeral, std::size_t offset, Notes& notes) {
  if (numeral.kind == NumberKind::integer) return;
  const Number number = numeral.number();
  if (!number.is_whole()) throw Rejection(reason::memodb_bare_fraction, offset);
  // Too long to be worth writing out, as an integer would be.
  if (split_number(numeral.text).exponent && number.exponent > 400) {
    throw Rejection(reason::memodb_bare_whole_number, offset);
  }
  notes.add(reason::memodb_bare_whole_number, offset);
  numeral.kind = NumberKind::integer;
}

// "Floats": a string that holds a JSON number, NaN, Infinity or -Infinity.
Numeral read_float(const Text& text, std::size_t offset) {
  const std::optional<Numeral> numeral = parse_float_text(text);
  if (!numeral) throw Rejection(reason::memodb_not_a_float, offset, text);
  return as_float(*numeral);
}

// "Byte strings": standard base64, padded, with nothing else in it.
Bytes read_bytes(const Text& text, std::size_t offset, Notes& notes) {
  const std::string_view unpadded = without_padding(text);
  std::optional<Decoded> decoded = decode_base(unpadded, alphabet::base64);
  if (!decoded || text != with_padding(std::string(unpadded))) {
    throw Rejection(reason::memodb_not_padded_base64, offset);
  }
  if (decoded->has_spare_bits) notes.add(reason::memodb_base64_spare_bits, offset);
  return {std::move(decoded->bytes)};
}

bool is_version_1_cid(std::string_view bytes) {
  const std::optional<Cid> cid = parse_cid(bytes);
  return cid && cid->version == 1;
}

// "CIDs": the multibase prefix u, then base64url.
Link read_cid(std::string_view text, std::size_t offset, Notes& notes) {
  if (!text.starts_with('u')) throw Rejection(reason::memodb_wrong_multibase, offset);
  std::optional<Decoded> decoded = decode_base(text.substr(1), alphabet::base64url);
  if (!decoded || !is_version_1_cid(decoded->bytes)) {
    throw Rejection(reason::memodb_broken_cid, offset, text);
  }
  if (decoded->has_spare_bits) notes.add(reason::memodb_cid_spare_bits, offset);
  return {std::move(decoded->bytes)};
}

void map_from_json(Value& value, const Options& options, Notes& notes);

// "Special JSON objects": one member, whose name says what its value means.
Value read_wrapper(Map& wrapper, std::size_t offset, const Options& options, Notes& notes) {
  if (!has_one_name(wrapper)) throw Rejection(reason::memodb_not_a_wrapper, offset);
  auto& [name, payload] = options.first_wins ? wrapper.front() : wrapper.back();
  if (name != "float" && name != "base64" && name != "cid" && name != "map") {
    throw Rejection(reason::memodb_not_a_wrapper, offset);
  }
  if (auto* map = payload.as<Map>(); map != nullptr && name == "map") {
    for (Member& member : *map) map_from_json(member.value, options, notes);
    return {std::move(*map), offset};
  }
  if (const auto* text = payload.as<Text>()) {
    if (name == "float") return {read_float(*text, payload.offset), offset};
    if (name == "base64") return {read_bytes(*text, payload.offset, notes), offset};
    if (name == "cid") return {read_cid(*text, payload.offset, notes), offset};
  }
  const bool float_holds_number = name == "float" && payload.is<Numeral>();
  throw Rejection(
      float_holds_number ? reason::memodb_float_holds_number : reason::memodb_wrong_payload,
      payload.offset);
}

void map_from_json(Value& value, const Options& options, Notes& notes) {
  if (auto* numeral = value.as<Numeral>()) {
    read_integer(*numeral, value.offset, notes);
  } else if (auto* list = value.as<List>()) {
    for (Value& element : *list) map_from_json(element, options, notes);
  } else if (auto* wrapper = value.as<Map>()) {
    value = read_wrapper(*wrapper, value.offset, options, notes);
  }
}

void map_to_json(Value& value) {
  if (const auto number = value.number()) {
    if (number->kind != NumberKind::integer) {
      value = wrap("float", {float_text(require_binary64(*number))});
    } else if (!fits_int64_or_uint64(*number)) {
      throw Unrepresentable("an integer outside -2^63 to 2^64-1");
    }
  } else if (const auto* bytes = value.as<Bytes>()) {
    value = wrap("base64", {with_padding(encode_base(bytes->data, alphabet::base64))});
  } else if (const auto* link = value.as<Link>()) {
    if (!is_version_1_cid(link->cid)) throw Unrepresentable("a link that is not a version 1 CID");
    value = wrap("cid", {'u' + encode_base(link->cid, alphabet::base64url)});
  } else if (auto* list = value.as<List>()) {
    for (Value& element : *list) map_to_json(element);
  } else if (auto* map = value.as<Map>()) {
    require_unique_names(*map);
    for (Member& member : *map) map_to_json(member.value);
    value = wrap("map", {std::move(*map)});
  }
}

}  // namespace

Value read_memodb_json(std::string_view bytes, const Options& options, Notes& notes) {
  Value value = read_json_to_depth(bytes, (2 * limits::depth) + 1, notes);
  map_from_json(value, options, notes);
  return value;
}

// "Determinism": no whitespace, shorter names first, and no needless escape of printable ASCII.
std::string write_memodb_json(const Value& value, const Options& /*options*/) {
  Value json = value;
  map_to_json(json);
  return write_styled_json(json, {integer_text, by_length_then_bytes});
}

}  // namespace jsonassay
