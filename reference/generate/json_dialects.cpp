// JSON and its canonical forms: one syntax, with four ideas of a number.
#include <array>

#include "core/binary_float.hpp"
#include "formats/olpc_json.hpp"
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

// Any number but a safe integer in plain digits may be rejected, so only a daring draft has one.
Value integer_leaf(Draft& draft) {
  Dice& dice = draft.dice;
  if (draft.dares(3)) return binary64_leaf(draft);
  Number integer = any_integer(dice, draft.dares(3) ? dice.pick({54, 64, 128}) : 53);
  if (!draft.dares(2)) return {integer};
  if (draft.for_encode) return {round_to(NumberKind::binary64, integer)};
  integer.kind = NumberKind::decimal;
  return {integer};
}

// Now and then the format's own text, whose controls are raw.
std::string spell_olpc(const Value& value, Draft& draft) {
  if (!draft.dares(3)) return spell(value, draft);
  JsonStyle style = olpc_json_style();
  style.number_text = json_number_text;
  return write_styled_json(value, style);
}

constexpr auto names_that_nfc_changes =
    std::to_array<std::string_view>({"e\xCC\x81", "\xC3\xA9", "\xE2\x84\xAA", "K",
                                     "q\xCC\x87\xCC\xA3", "\xE1\x84\x80\xE1\x85\xA1"});

}  // namespace

Dialect json_dialect() { return {.leaf = json_leaf, .spell = spell}; }
Dialect canonical_json_dialect() { return {.leaf = exact_leaf, .spell = spell}; }
Dialect jcs_dialect() { return {.leaf = jcs_leaf, .spell = spell}; }
Dialect matrix_json_dialect() { return {.leaf = integer_leaf, .spell = spell}; }
Dialect olpc_json_dialect() {
  return {.leaf = integer_leaf, .spell = spell_olpc, .special_names = names_that_nfc_changes};
}

}  // namespace jsonassay
