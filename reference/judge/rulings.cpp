#include "judge/rulings.hpp"

#include <algorithm>
#include <stdexcept>

namespace jsonassay {

Ruling fault(const Reason& reason, std::string_view clause, Stance stance,
             std::string_view output_clause) {
  return {&reason, clause, stance, output_clause};
}

Ruling unwritable(const Reason& reason, std::string_view clause, Stance stance,
                  std::string_view output_clause) {
  return {&reason, clause, stance, output_clause, true};
}

Ruling point(const Reason& reason, std::string_view clause, Stance stance) {
  return {&reason, clause, stance, may_be_written};
}

Ruling meaningless(const Reason& reason, std::string_view clause) {
  Ruling row = fault(reason, clause, Stance::must_reject);
  row.basis = basis::data;
  return row;
}

Ruling stated(Ruling row) {
  row.basis = basis::spec;
  return row;
}

const Ruling& Rulings::on(const Reason& reason) const {
  const auto row = std::ranges::find(table, &reason, &Ruling::reason);
  if (row == table.end()) throw std::logic_error("no ruling on " + std::string(reason.code));
  return *row;
}

void Rulings::amend(std::initializer_list<Ruling> rows) {
  for (const Ruling& row : rows) {
    std::erase_if(table, [&](const Ruling& old) { return old.reason == row.reason; });
    table.push_back(row);
  }
}

}  // namespace jsonassay
