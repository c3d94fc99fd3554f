#include "judge/limits.hpp"

#include <algorithm>

#include "judge/show.hpp"

namespace jsonassay {
namespace {

constexpr std::size_t most_integer_bits = 1'000'000;

// A range that is the same on both sides lacks -2^(N-1), which a declared width of N promises.
bool lacks_least_integer(const Measure& row) { return row.unit.starts_with("bits of sign"); }

std::string_view what_is_refused(std::string_view limit) {
  static const std::map<std::string_view, std::string_view> phrases = {
      {"depth", "nesting past a depth"},
      {"size", "documents past a size"},
      {"string-length", "strings past a length"},
      {"name-length", "names past a length"},
      {"members", "objects past a number of members"},
      {"elements", "arrays past a number of elements"},
      {"integer-bits", "integers past a width"},
      {"digits", "numbers past a count of digits"},
  };
  return phrases.at(limit);
}

}  // namespace

void Limits::declare(const std::string& name, std::size_t value) {
  if (std::ranges::count(measures(), name, &Measure::limit) == 0) {
    throw UsageError("there is no limit " + printable(name));
  }
  if (name == "integer-bits" && value > most_integer_bits) {
    throw UsageError("integer-bits is at most " + std::to_string(most_integer_bits));
  }
  declared[name] = value;
}

void Limits::add_found(Op op, std::string_view name, std::string_view unit, std::size_t value) {
  const auto row = std::ranges::find_if(
      measures(), [&](const Measure& known) { return known.limit == name && known.unit == unit; });
  if (row == measures().end()) {
    throw UsageError("there is no limit " + printable(name) + " in " + printable(unit));
  }
  found.push_back({op, static_cast<std::size_t>(row - measures().begin()), value});
}

bool Limits::is_past_declared(const std::vector<std::size_t>& amounts) const {
  for (std::size_t place = 0; place < amounts.size(); ++place) {
    const Measure& row = measures()[place];
    const auto limit = declared.find(row.limit);
    if (limit == declared.end() || lacks_least_integer(row)) continue;
    if (amounts[place] > std::max(limit->second, row.floor)) return true;
  }
  return false;
}

const FoundLimit* Limits::find_passed(Op op, const std::vector<std::size_t>& amounts) const {
  const auto passed = std::ranges::find_if(found, [&](const FoundLimit& limit) {
    return limit.op == op &&
           amounts[limit.measure] > std::max(limit.value, measures()[limit.measure].floor);
  });
  return passed == found.end() ? nullptr : &*passed;
}

Grade undeclared_limit(const FoundLimit& limit) {
  const Measure& row = measures()[limit.measure];
  const std::string name(row.limit);
  const std::size_t to_declare = limit.value - (lacks_least_integer(row) ? 1 : 0);
  Grade grade;
  grade.result = Result::warn;
  grade.clause = "limit-undeclared";
  grade.level = "should";
  grade.basis = basis::advice;
  grade.cause = "refuses " + std::string(what_is_refused(row.limit));
  grade.reason = "it has a limit inside the core: " + name + ' ' + std::to_string(limit.value) +
                 " (" + row.unit + ')';
  grade.expected =
      "acceptance, or a declaration: --limit " + name + '=' + std::to_string(to_declare);
  return grade;
}

}  // namespace jsonassay
