#include <array>

#include "core/base_encoding.hpp"
#include "core/cid.hpp"
#include "generate/links.hpp"
#include "generate/numbers.hpp"
#include "generate/spelling.hpp"
#include "generate/values.hpp"

namespace jsonassay {
namespace {

constexpr auto special_names =
    std::to_array<std::string_view>({"/", "/", "bytes", "", "!", ".", "0", "//"});

Link any_link(Draft& draft) {
  using namespace multicodec;
  if (draft.dares(3)) return {any_uncommon_cid(draft.dice)};
  if (draft.dice.one_in(6)) return {"\x12\x20" + draft.dice.bytes(32)};
  return {any_cid(draft.dice, {raw, dag_pb, dag_cbor, dag_json},
                  {identity, identity, sha2_256, sha2_512, blake2b_256})};
}

Value with_sibling(Value map, Dice& dice) {
  if (dice.one_in(2)) return map;
  Text name = dice.pick<const char*>({"", "!", "0", "a", "bar", "bytes0", "z"});
  map.as<Map>()->push_back({std::move(name), dice.one_in(2) ? Value{Text("a")} : Value{true}});
  return map;
}

// A map in or beside the reserved namespace.
Value reserved_lookalike(Draft& draft) {
  Dice& dice = draft.dice;
  Value payload{Text(dice.pick<const char*>({"bafkqaaa", "YQ", "", "foo"}))};
  if (dice.one_in(3))
    payload =
        dice.pick({Value{Null{}}, Value{true}, Value{List{}}, Value{Map{}}, Value{Bytes{"a"}}});
  if (dice.one_in(10)) payload = {any_link(draft)};
  if (dice.one_in(10)) payload = dice.one_in(2) ? in_a_list(payload) : Value{any_integer(dice, 53)};
  if (dice.one_in(2)) payload = with_sibling(wrap("bytes", std::move(payload)), dice);
  Value map = with_sibling(wrap("/", std::move(payload)), dice);
  shuffle_members(map, dice);
  return map;
}

Value leaf(Draft& draft) {
  Dice& dice = draft.dice;
  switch (dice.below(9)) {
    case 0:
    case 1: return {any_link(draft)};
    case 2:
    case 3: return {Bytes{any_bytes(dice)}};
    case 4: return reserved_lookalike(draft);
    case 5:
    case 6: return {any_integer(dice, draft.dares(2) ? dice.pick({63, 64, 128}) : 53)};
    default:
      if (!draft.for_encode) return {any_float_text(draft)};
      if (draft.dares(3)) return {any_non_finite(dice, NumberKind::binary64)};
      return {any_binary_float(dice, NumberKind::binary64, draft.daring)};
  }
}

Text spell_link(const Link& link, Draft& draft) {
  const bool version_0 = link.cid.front() != '\x01';
  if (draft.dares(8)) {
    return draft.dice.pick({'z' + encode_base58(link.cid.substr(0, 70)), 'f' + to_hex(link.cid),
                            'u' + encode_base(link.cid, alphabet::base64url),
                            'b' + encode_base(link.cid, alphabet::base32)});
  }
  const std::string cid = !version_0 && draft.dares(3) ? break_cid(link.cid, draft.dice) : link.cid;
  const Text text = version_0 ? encode_base58(cid) : 'b' + encode_base(cid, alphabet::base32);
  return cid == link.cid && draft.dares(3) ? break_base_text(text, draft.dice) : text;
}

void map_to_json(Value& value, Draft& draft) {
  if (const auto* link = value.as<Link>()) {
    value = wrap("/", {spell_link(*link, draft)});
  } else if (const auto* bytes = value.as<Bytes>()) {
    Text text = encode_base(bytes->data, alphabet::base64);
    if (draft.dares(2))
      text = draft.dice.one_in(5) ? with_padding(text) : break_base_text(text, draft.dice);
    value = wrap("/", wrap("bytes", {text}));
  } else if (auto* list = value.as<List>()) {
    for (Value& element : *list) map_to_json(element, draft);
  } else if (auto* map = value.as<Map>()) {
    for (Member& member : *map) map_to_json(member.value, draft);
  }
}

std::string spell(const Value& value, Draft& draft) {
  Value json = value;
  map_to_json(json, draft);
  const bool spaced = draft.dice.one_in(6);
  return spell_json(json, {spaced, draft.dice.one_in(4) ? nullptr : by_code_points}, draft);
}

}  // namespace

Dialect dag_json_dialect() {
  return {.leaf = leaf, .spell = spell, .special_names = special_names, .has_wrappers = true};
}

}  // namespace jsonassay
