#include "judge/show.hpp"
#include "tool/commands.hpp"
#include "tool/conversion.hpp"
#include "tool/files.hpp"

namespace jsonassay {
namespace {

int refuse(const ConvertArguments& arguments, const std::string& why) {
  report_error((arguments.file == "-" ? "standard input" : printable_path(arguments.file)) + ": " +
               why);
  return 1;
}

}  // namespace

int convert(const ConvertArguments& arguments) {
  const std::vector<std::string> dictionaries = read_dictionary_files(arguments.dictionaries);
  const Conversion conversion(arguments.from, arguments.to, arguments.profile, dictionaries);
  try {
    write_out(conversion.apply(read_file(arguments.file)));
    return 0;
  } catch (const NotConverted& refusal) {
    return refuse(arguments, refusal.what());
  } catch (const LimitExceeded& limit) {
    return refuse(arguments, limit.what());
  }
}

}  // namespace jsonassay
