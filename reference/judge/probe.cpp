#include "judge/probe.hpp"

#include <algorithm>

#include "formats/bcd.hpp"

namespace jsonassay {
namespace {

std::string probe_input(Op op) {
  if (op == Op::encode) return R"([{"decimal32":"1"}])";
  const Number one = make_decimal(NumberKind::decimal32, false, "1", 0);
  return '[' + float_token(one, DecimalEncoding::bid) + ']';
}

}  // namespace

std::optional<Probe> find_probe(const Setup& setup, std::span<const Op> ops) {
  if (setup.rulings.decimals_known ||
      std::ranges::count(setup.rulings.number_kinds, NumberKind::decimal32) == 0) {
    return std::nullopt;
  }
  for (const Op op : {Op::decode, Op::encode}) {
    if (std::ranges::count(ops, op) != 0) return Probe{op, probe_input(op)};
  }
  return std::nullopt;
}

std::string read_probe(const Setup& setup, Op op, const Outcome& outcome) {
  const auto fits = [&](std::string_view encoding) {
    Setup pinned = setup;
    apply_probe(pinned, encoding);
    return judge(pinned, op, probe_input(op), outcome).result == Result::pass;
  };
  const bool bid = fits("bid");
  if (bid == fits("dpd")) return "";
  return bid ? "bid" : "dpd";
}

void apply_probe(Setup& setup, std::string_view probed) {
  if (probed.empty()) return;
  setup.rulings.decimals_known = true;
  setup.rulings.options.decimals = probed == "dpd" ? DecimalEncoding::dpd : DecimalEncoding::bid;
}

}  // namespace jsonassay
