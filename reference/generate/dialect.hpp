// What the generators need to know of a format.
#pragma once

#include <functional>
#include <span>

#include "core/value.hpp"
#include "formats/bcd_tags.hpp"
#include "formats/options.hpp"
#include "formats/tokens.hpp"
#include "generate/dice.hpp"

namespace jsonassay {

// The state of one case in the making.
struct Draft {
  Dice dice;
  const Options& options;
  bool for_encode = false;
  // Whether the case may touch open points. Most do not, since one lets a reader reject it all.
  bool daring = false;

  bool dares(std::size_t one_in) { return daring && dice.one_in(one_in); }
};

struct Dialect {
  // A number, or any other leaf that is the format's own.
  std::function<Value(Draft&)> leaf;
  // One of the many spellings of a value. A daring draft may get a wrong one.
  std::function<std::string(const Value&, Draft&)> spell;
  std::span<const std::string_view> special_names;
  Syntax syntax = Syntax::text;
  bool has_wrappers = false;  // which have many more wrong spellings than plain JSON has
  bool twins = false;         // cases 2n and 2n+1 spell one value, to test determinism
};

Dialect json_dialect();
Dialect canonical_json_dialect();
Dialect jcs_dialect();
Dialect matrix_json_dialect();
Dialect olpc_json_dialect();
Dialect dag_json_dialect();
Dialect memodb_json_dialect();
Dialect bcd_dialect(Level level);

}  // namespace jsonassay
