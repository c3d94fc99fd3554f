#include <algorithm>

#include "core/base_encoding.hpp"
#include "judge/show.hpp"
#include "tool/annotation.hpp"
#include "tool/commands.hpp"
#include "tool/documents.hpp"
#include "tool/files.hpp"
#include "tool/registry.hpp"

namespace jsonassay {
namespace {

void print_dump(std::string_view document, const Rulings& rulings) {
  constexpr std::size_t bytes_in_a_row = 12;
  for (const Annotation& token : annotate(document, rulings)) {
    std::string hex = spaced_hex(document.substr(token.offset, token.length), bytes_in_a_row);
    hex.resize((3 * bytes_in_a_row) + 5, ' ');
    write_out("  " + to_hex(to_big_endian(token.offset, 4)) + "  " + hex + token.label + '\n');
  }
}

// Returns whether the document is valid, and canonical where the format has a canonical form.
bool check_document(const std::string& name, std::string_view document, const Rulings& rulings) {
  const auto say = [&](const std::string& verdict, const Note& note, std::string_view clause) {
    write_out(name + ": " + verdict + ": " +
              describe_point(document, rulings.syntax, note, clause) + '\n');
  };
  Reading reading = read_and_survey(rulings, document, rulings.options);
  if (const std::optional<Note> refusal = find_refusal(rulings, reading, Op::validate)) {
    const Ruling& ruling = rulings.on(*refusal->reason);
    say(ruling.stance == Stance::unscored ? "not checked" : "invalid", *refusal, ruling.clause);
    return false;
  }
  const bool has_canonical_form = rulings.name_order != nullptr;
  if (has_canonical_form || rulings.options.binary_only) {
    if (const std::optional<Note> fault = find_output_fault(rulings, document, reading)) {
      say(has_canonical_form ? "valid, but not canonical" : "valid, but outside the profile",
          *fault, rulings.on(*fault->reason).output_clause);
      return false;
    }
  }
  write_out(name + (has_canonical_form ? ": valid and canonical\n" : ": valid\n"));
  for (const Note& note : reading.notes.points) {
    const Ruling& ruling = rulings.on(*note.reason);
    if (ruling.stance != Stance::must_accept) say("readers may differ", note, ruling.clause);
  }
  return true;
}

int check_file(const std::string& path, const Rulings& rulings, bool explain) {
  const std::string name = path == "-" ? "standard input" : printable_path(path);
  try {
    const std::string document = read_file(path);
    if (explain) print_dump(document, rulings);
    return check_document(name, document, rulings) ? 0 : 1;
  } catch (const LimitExceeded& limit) {
    write_out(name + ": not checked: " + limit.what() + '\n');
    return 1;
  } catch (const UsageError& unreadable) {
    flush_out();
    report_error(std::string("jsonassay: ") + unreadable.what());
    return 2;
  }
}

}  // namespace

int check(const CheckArguments& arguments) {
  Rulings rulings = find_rulings(arguments.format, arguments.profile);
  const std::vector<std::string> dictionaries = read_dictionary_files(arguments.dictionaries);
  rulings.options.dictionaries = &dictionaries;
  int status = 0;
  for (const std::string& path : arguments.files) {
    status = std::max(status, check_file(path, rulings, arguments.explain));
  }
  return status;
}

}  // namespace jsonassay
