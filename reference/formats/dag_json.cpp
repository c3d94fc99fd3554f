#include "formats/dag_json.hpp"

#include <algorithm>
#include <utility>

#include "core/base_encoding.hpp"
#include "core/cid.hpp"
#include "formats/json_reader.hpp"
#include "formats/json_writer.hpp"
#include "formats/mapping.hpp"

namespace jsonassay {
namespace {

// "Bytes": RFC 4648 §4, without padding.
Bytes read_bytes(std::string_view text, std::size_t offset, Notes& notes) {
  const std::string_view unpadded = without_padding(text);
  const bool padded = unpadded.size() != text.size();
  std::optional<Decoded> decoded = decode_base(unpadded, alphabet::base64);
  if (!decoded || (padded && text != with_padding(std::string(unpadded)))) {
    throw Rejection(reason::dag_not_base64, offset, text);
  }
  if (padded) notes.add(reason::dag_padded_base64, offset);
  if (decoded->has_spare_bits) notes.add(reason::dag_base64_spare_bits, offset);
  return {std::move(decoded->bytes)};
}

bool is_cid_of_version(std::string_view bytes, int version) {
  const std::optional<Cid> cid = parse_cid(bytes);
  return cid && cid->version == version;
}

Link read_link(std::string_view text, std::size_t offset, Notes& notes) {
  std::optional<Decoded> decoded = decode_dag_link(text);
  if (!decoded) throw Rejection(reason::dag_not_a_cid, offset, text);
  if (!text.starts_with("Qm") && ascii_lower(text) != text) {
    notes.add(reason::dag_upper_case_link, offset);
  }
  if (decoded->has_spare_bits) notes.add(reason::dag_link_spare_bits, offset);
  return {std::move(decoded->bytes)};
}

// The spec speaks of a map's "first key" without saying in which order.
struct Place {
  bool first_in_text = true;
  bool first_once_sorted = true;
  bool alone = true;
};

Place place_of(std::string_view name, const Map& map) {
  return {map.front().name == name,
          std::ranges::none_of(map, [&](const Member& member) { return member.name < name; }),
          has_one_name(map)};
}

// A string under "/", or under "bytes" in a map under "/".
struct Candidate {
  const Value* payload;
  bool is_bytes;
  Place outer;
  Place inner;

  [[nodiscard]] bool first_once_sorted() const {
    return outer.first_once_sorted && inner.first_once_sorted;
  }
};

std::optional<Candidate> find_candidate(const Map& map, const Options& options) {
  const Member* slash = find_member(map, "/", options);
  if (slash == nullptr) return std::nullopt;
  if (slash->value.is<Text>()) return Candidate{&slash->value, false, place_of("/", map), {}};
  const auto* inner = slash->value.as<Map>();
  const Member* bytes = inner != nullptr ? find_member(*inner, "bytes", options) : nullptr;
  if (bytes == nullptr || !bytes->value.is<Text>()) return std::nullopt;
  return Candidate{&bytes->value, true, place_of("/", map), place_of("bytes", *inner)};
}

// "Parse rejection modes": a map may not start as a link or as bytes and then go on.
void check_forbidden_forms(const Candidate& candidate, std::size_t offset, Notes& notes) {
  const Place& outer = candidate.outer;
  const Place& inner = candidate.inner;
  if (candidate.first_once_sorted()) {
    if (!outer.first_in_text || !inner.first_in_text) {
      notes.add(reason::dag_forbidden_once_sorted, offset);
      return;
    }
    if (!candidate.is_bytes) throw Rejection(reason::dag_link_with_sibling, offset);
    if (!inner.alone) throw Rejection(reason::dag_bytes_with_inner_sibling, offset);
    throw Rejection(reason::dag_bytes_with_outer_sibling, offset);
  }
  if ((outer.first_in_text || outer.first_once_sorted) &&
      (inner.first_in_text || inner.first_once_sorted)) {
    notes.add(reason::dag_forbidden_until_sorted, offset);
  }
}

void map_from_json(Value& value, const Options& options, Notes& notes) {
  if (auto* numeral = value.as<Numeral>()) {
    // "Numbers": a sign and digits make an integer, and anything else a float.
    if (numeral->kind != NumberKind::integer) *numeral = as_float(*numeral);
  } else if (auto* list = value.as<List>()) {
    for (Value& element : *list) map_from_json(element, options, notes);
  } else if (auto* map = value.as<Map>()) {
    const std::optional<Candidate> candidate = find_candidate(*map, options);
    if (candidate && candidate->outer.alone && candidate->inner.alone) {
      const Text& text = *candidate->payload->as<Text>();
      const std::size_t offset = candidate->payload->offset;
      value.content = candidate->is_bytes ? Value{read_bytes(text, offset, notes)}.content
                                          : Value{read_link(text, offset, notes)}.content;
      return;
    }
    if (candidate) check_forbidden_forms(*candidate, value.offset, notes);
    for (Member& member : *map) map_from_json(member.value, options, notes);
  }
}

Text link_text(const Link& link) {
  const std::optional<Cid> cid = parse_cid(link.cid);
  if (!cid) throw Unrepresentable("a link that is not a CID");
  return cid->version == 0 ? encode_base58(link.cid)
                           : 'b' + encode_base(link.cid, alphabet::base32);
}

void map_to_json(Value& value) {
  if (const auto* bytes = value.as<Bytes>()) {
    value = wrap("/", wrap("bytes", {encode_base(bytes->data, alphabet::base64)}));
  } else if (const auto* link = value.as<Link>()) {
    value = wrap("/", {link_text(*link)});
  } else if (auto* list = value.as<List>()) {
    for (Value& element : *list) map_to_json(element);
  } else if (auto* map = value.as<Map>()) {
    require_unique_names(*map);
    if (is_reserved_map(*map)) throw Unrepresentable("a map in the reserved namespace");
    for (Member& member : *map) map_to_json(member.value);
  }
}

// "Numbers": a whole float has a decimal point, so that it reads back as a float.
std::string number_text(const Number& number) {
  if (number.kind == NumberKind::integer) return integer_text(number);
  const Number nearest = require_binary64(number);
  std::string text = json_number_text(nearest);
  if (nearest.is_whole() && text.find('.') == std::string::npos) text.insert(text.find('e'), ".0");
  return text;
}

}  // namespace

// "Links": version 0 is base58. Version 1 is "b" and RFC 4648 §6, without padding.
std::optional<Decoded> decode_dag_link(std::string_view text) {
  if (text.size() == 46 && text.starts_with("Qm")) {
    const std::string bytes = decode_base58(text).value_or("");
    if (is_cid_of_version(bytes, 0)) return Decoded{bytes};
  } else if (const std::string lower = ascii_lower(text); lower.starts_with('b')) {
    std::optional<Decoded> decoded = decode_base(lower.substr(1), alphabet::base32);
    if (decoded && is_cid_of_version(decoded->bytes, 1)) return decoded;
  }
  return std::nullopt;
}

bool is_reserved_map(const Map& map) {
  const std::optional<Candidate> candidate = find_candidate(map, {});
  return candidate && candidate->first_once_sorted();
}

Value read_dag_json(std::string_view bytes, const Options& options, Notes& notes) {
  Value value = read_json_to_depth(bytes, limits::depth + 2, notes);
  map_from_json(value, options, notes);
  return value;
}

// "Serialization": keys in the order of their bytes, and no whitespace.
std::string write_dag_json(const Value& value, const Options& /*options*/) {
  Value json = value;
  map_to_json(json);
  return write_styled_json(json, {number_text, by_code_points});
}

}  // namespace jsonassay
