// JSON, Canonical JSON and JCS: one syntax, with three ideas of a number.
#include "core/binary_float.hpp"
#include "generate/dialect.hpp"
#include "generate/numbers.hpp"
#include "generate/spelling.hpp"

namespace jsonassay {
namespace {

std::string spell(const Value& value, Draft& draft) {
  return spell_json(value, {.spaced = draft.dice.one_in(3)}, draft);
}

Value binary64_leaf(Draft& draft) {
  Dice& dice = draft.dice;
  if (dice.one_in(2)) return {any_integer(dice, draft.dares(2) ? dice.pick({64, 128, 1200}) : 53)};
  if (!draft.for_encode) return {dice.one_in(40) ? make_integer(true, "0") : any_float_text(draft)};
  if (draft.dares(3)) return {any_non_finite(dice, NumberKind::binary64)};
  return {any_binary_float(dice, NumberKind::binary64, draft.daring)};
}

Value json_leaf(Draft& draft) {
  return draft.for_encode && draft.dice.one_in(4) ? Value{any_float_text(draft)}
                                                  : binary64_leaf(draft);
}

Value exact_leaf(Draft& draft) {
  Dice& dice = draft.dice;
  if (dice.one_in(3)) return {any_integer(dice, dice.pick({53, 64, 128, 1200}))};
  if (dice.one_in(3)) return {any_float_text(draft)};
  return {any_exact_decimal(
      dice, draft.options.integers_in_full ? 400 : dice.pick({400, 70'000, 9'999'000}))};
}

// Text that is not the shortest for its binary64 may be rejected, so most is.
Value jcs_leaf(Draft& draft) {
  if (draft.for_encode || draft.daring || draft.dice.one_in(4)) return binary64_leaf(draft);
  return {shortest_decimal(round_to(NumberKind::binary64, any_float_text(draft)))};
}

}  // namespace

Dialect json_dialect() { return {.leaf = json_leaf, .spell = spell}; }
Dialect canonical_json_dialect() { return {.leaf = exact_leaf, .spell = spell}; }
Dialect jcs_dialect() { return {.leaf = jcs_leaf, .spell = spell}; }

}  // namespace jsonassay
