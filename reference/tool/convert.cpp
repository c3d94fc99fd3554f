#include "judge/show.hpp"
#include "tool/commands.hpp"
#include "tool/conversion.hpp"
#include "tool/files.hpp"

namespace jsonassay {
namespace {

void say(const ConvertArguments& arguments, const std::string& what) {
  report_error((arguments.file == "-" ? "standard input" : printable_path(arguments.file)) + ": " +
               what);
}

}  // namespace

int convert(const ConvertArguments& arguments) {
  const std::vector<std::string> dictionaries = read_dictionary_files(arguments.dictionaries);
  const Conversion conversion(arguments.from, arguments.to, arguments.profile, dictionaries);
  try {
    std::vector<std::string> changes;
    write_out(conversion.apply(read_file(arguments.file), &changes));
    for (const std::string& change : changes) say(arguments, change);
    return 0;
  } catch (const NotConverted& refusal) {
    say(arguments, refusal.what());
  } catch (const LimitExceeded& limit) {
    say(arguments, limit.what());
  }
  return 1;
}

}  // namespace jsonassay
