// The requests with which the driver probes an implementation's limits.
#include <algorithm>

#include "core/binary_float.hpp"
#include "formats/json_reasons.hpp"
#include "formats/json_writer.hpp"
#include "generate/larger_twins.hpp"
#include "generate/limit_cases.hpp"
#include "tool/request.hpp"
#include "tool/rungs.hpp"

namespace jsonassay {
namespace {

using nlohmann::json;

// Every format's `encode` takes a fraction as a binary64, if it takes one at all.
void round_fractions(Value& value) {
  if (const auto number = value.number(); number && number->kind == NumberKind::decimal) {
    value = {round_to(NumberKind::binary64, *number)};
  } else if (auto* list = value.as<List>()) {
    std::ranges::for_each(*list, round_fractions);
  }
}

// Empty if the format or the operation cannot hold such a value.
std::string write_rung(const Setup& setup, Op op, const Ladder& ladder, Value value,
                       std::size_t n) {
  const Rulings& rulings = setup.rulings;
  if (op == Op::encode) round_fractions(value);
  const auto write = [&] {
    if (op == Op::encode) return setup.bridge.write(value, {});
    if (ladder.is_number_text) return write_json(value, {});
    return rulings.codec.write(value, rulings.options);
  };
  try {
    const std::size_t size = write().size();
    if (ladder.limit == "size" && size < n) pad_strings(value, n - size);
    return write();
  } catch (const Unrepresentable&) {
    return "";
  }
}

}  // namespace

std::string rung_input(const Setup& setup, Op op, const Ladder& ladder, std::size_t shape,
                       std::size_t n) {
  Value value = ladder.shapes[shape](n);
  bool holds_bytes = false;
  for_each_value(value, [&](const Value& part) { holds_bytes |= part.is<Bytes>(); });
  if (holds_bytes && !setup.rulings.has_bytes) return "";
  return write_rung(setup, op, ladder, std::move(value), n);
}

std::vector<std::size_t> clear_amounts(const Setup& setup, Op op, std::string_view input) {
  const Reading reading = setup.read_input(op, input, setup.rulings.options);
  // A reader may never look at a repeated member, and may count wide text in its own way.
  const bool is_clear = reading.value && !reading.notes.has(reason::duplicate_name) &&
                        !reading.notes.has(reason::wide_encoding) &&
                        !is_rejected(assess(setup.rulings, reading, op).stance);
  return is_clear ? setup.measure_input(op, input, reading) : std::vector<std::size_t>();
}

Message on_ladders(const Request& request) {
  Message reply{{{"measures", json::array()}, {"ladders", json::array()}}, {}};
  for (const Measure& row : measures()) {
    reply.fields["measures"].push_back({row.limit, row.unit, row.floor, row.slack});
  }
  for (std::size_t place = 0; place < ladders().size(); ++place) {
    const Ladder& ladder = ladders()[place];
    if (std::ranges::count(request.setup.rulings.unlimited, ladder.limit) != 0) continue;
    reply.fields["ladders"].push_back(
        {place, ladder.limit, ladder.lowest, ladder.highest, ladder.shapes.size()});
  }
  return reply;
}

Message on_rungs(const Request& request) {
  request.require(1, 0, 0);
  Message reply;
  for (const auto& [place, shape, n] :
       request.fields.at("rungs").get<std::vector<std::array<std::size_t, 3>>>()) {
    if (place >= ladders().size()) throw UsageError("there is no such ladder");
    const Ladder& ladder = ladders()[place];
    if (shape >= ladder.shapes.size() || n < ladder.lowest || n > ladder.highest) {
      throw UsageError("the ladder has no such rung");
    }
    reply.blobs.push_back(rung_input(request.setup, request.ops[0], ladder, shape, n));
  }
  return reply;
}

Message on_measure(const Request& request) {
  request.require(request.ops.size(), 0, 1);
  json amounts = json::array();
  for (std::size_t i = 0; i < request.ops.size(); ++i) {
    const auto measured = clear_amounts(request.setup, request.ops[i], request.blobs[i]);
    amounts.push_back(measured.empty() ? json() : json(measured));
  }
  return {{{"amounts", std::move(amounts)}}, {}};
}

Message on_larger(const Request& request) {
  request.require(request.ops.size(), 0, 1);
  const Setup& setup = request.setup;
  Message reply{{{"origins", json::array()}}, {}};
  for (std::size_t i = 0; i < request.ops.size(); ++i) {
    const bool is_typed = request.ops[i] == Op::encode;
    if (is_typed && setup.via_cbor) continue;
    for (std::string& twin :
         larger_twins(request.blobs[i], is_typed ? Syntax::text : setup.rulings.syntax)) {
      reply.fields["origins"].push_back(i);
      reply.blobs.push_back(std::move(twin));
    }
  }
  return reply;
}

Message on_limit_case(const Request& request) {
  request.require(1, 0, 0);
  const auto limit = request.fields.at("limit").get<std::string>();
  const auto n = request.fields.at("n").get<std::size_t>();
  const Setup& setup = request.setup;
  Message reply;
  try {
    reply.blobs.push_back(request.ops[0] == Op::encode
                              ? setup.bridge.write(limit_value(limit, n), {})
                              : limit_document(limit, n, setup.rulings.syntax));
  } catch (const Unrepresentable&) {
    return {};
  } catch (const LimitExceeded&) {
    return {};
  }
  return reply;
}

}  // namespace jsonassay
