#include <array>

#include "core/base_encoding.hpp"
#include "core/cid.hpp"
#include "formats/json_writer.hpp"
#include "generate/links.hpp"
#include "generate/numbers.hpp"
#include "generate/spelling.hpp"
#include "generate/values.hpp"

namespace jsonassay {
namespace {

constexpr auto special_names =
    std::to_array<std::string_view>({"map", "float", "base64", "cid", "/"});

Number any_float(Draft& draft) {
  Dice& dice = draft.dice;
  if (dice.one_in(10)) return any_non_finite(dice, NumberKind::binary64);
  if (draft.for_encode || dice.one_in(3)) return any_binary_float(dice, NumberKind::binary64, true);
  return dice.one_in(6) ? near_halfway(dice) : any_float_text(draft);
}

Value leaf(Draft& draft) {
  using namespace multicodec;
  Dice& dice = draft.dice;
  switch (dice.below(7)) {
    case 0:
      if (!draft.for_encode && draft.dares(4)) return {Link{any_uncommon_cid(dice)}};
      return {Link{any_cid(dice, {raw, dag_cbor, dag_cbor_unrestricted}, {identity, blake2b_256})}};
    case 1: return {Bytes{any_bytes(dice)}};
    case 2:
    case 3: return {any_integer(dice, draft.dares(2) ? 128 : 64)};
    default: return {any_float(draft)};
  }
}

Text spell_float(const Number& number, Draft& draft) {
  Dice& dice = draft.dice;
  if (draft.dares(4)) {
    return dice.pick<const char*>({"+1",   ".5",  "5.",       "01",        "-01.5", "nan",
                                   "-NaN", "inf", "infinity", "+Infinity", "0x10",  "0x1p3",
                                   " 1",   "1 ",  "",         "-",         "1e",    "1,5",
                                   "1_0",  "1f",  "1.5.2",    "NaNa"});
  }
  if (number.is_binary() || dice.one_in(3)) return float_text(number);
  return spell_number(number, dice);
}

Text spell_cid(const Link& link, Draft& draft) {
  const std::string cid = draft.dares(3) ? break_cid(link.cid, draft.dice) : link.cid;
  if (draft.dares(10)) return 'b' + encode_base(cid, alphabet::base32);
  const char prefix = draft.dares(10) ? draft.dice.pick({'U', 'm', 'A'}) : 'u';
  const Text text = encode_base(cid, alphabet::base64url);
  return prefix + (draft.dares(4) ? break_base_text(text, draft.dice) : text);
}

// A wrapper, perhaps with one thing wrong in its name, its payload or its count of members.
Value any_wrapper(std::string_view name, Value payload, Draft& draft) {
  if (!draft.dares(8)) return wrap(name, std::move(payload));
  Dice& dice = draft.dice;
  const Value other = dice.pick({Value{Null{}}, Value{make_integer(false, "1")}, Value{Text("1")},
                                 Value{List{}}, Value{Map{}}});
  if (dice.one_in(4))
    return wrap(dice.one_in(2) ? ascii_upper(name) : Text(name) + 's', std::move(payload));
  if (dice.one_in(2)) return dice.one_in(6) ? Value{Map{}} : wrap(name, other);
  Value wrapper = wrap(name, std::move(payload));
  wrapper.as<Map>()->push_back({Text(dice.pick(special_names)), other});
  dice.shuffle(*wrapper.as<Map>());
  return wrapper;
}

void map_to_json(Value& value, Draft& draft) {
  if (const auto number = value.number()) {
    if (number->kind == NumberKind::integer) {
      if (draft.dares(6)) value.as<Numeral>()->kind = NumberKind::decimal;
    } else if (number->is_binary() || !draft.dares(8)) {
      value = any_wrapper("float", {spell_float(*number, draft)}, draft);
    }
  } else if (const auto* link = value.as<Link>()) {
    value = any_wrapper("cid", {spell_cid(*link, draft)}, draft);
  } else if (const auto* bytes = value.as<Bytes>()) {
    const Text text = with_padding(encode_base(bytes->data, alphabet::base64));
    value =
        any_wrapper("base64", {draft.dares(2) ? break_base_text(text, draft.dice) : text}, draft);
  } else if (auto* list = value.as<List>()) {
    for (Value& element : *list) map_to_json(element, draft);
  } else if (auto* map = value.as<Map>()) {
    draft.dice.shuffle(*map);
    for (Member& member : *map) map_to_json(member.value, draft);
    value = any_wrapper("map", {std::move(*map)}, draft);
  }
}

std::string spell(const Value& value, Draft& draft) {
  Value json = value;
  map_to_json(json, draft);
  return spell_json(json, {.spaced = draft.dice.one_in(3)}, draft);
}

}  // namespace

Dialect memodb_json_dialect() {
  return {.leaf = leaf,
          .spell = spell,
          .special_names = special_names,
          .has_wrappers = true,
          .twins = true};
}

}  // namespace jsonassay
