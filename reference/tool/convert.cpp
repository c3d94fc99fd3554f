#include "formats/dag_cbor.hpp"
#include "formats/typed_json.hpp"
#include "judge/show.hpp"
#include "tool/commands.hpp"
#include "tool/documents.hpp"
#include "tool/files.hpp"
#include "tool/registry.hpp"

namespace jsonassay {
namespace {

// One side of a conversion. A bridge has a codec and no rulings.
struct Side {
  Rulings rulings;
  bool is_bridge = false;
  bool has_the_profile = false;
};

Side find_side(const std::string& name, const std::string& profile) {
  Side side;
  side.is_bridge = name == "typed-json" || name == "dag-cbor";
  if (name == "typed-json") {
    side.rulings.codec = {read_typed_json, write_typed_json};
  } else if (name == "dag-cbor") {
    side.rulings.codec = {read_dag_cbor, write_dag_cbor};
    side.rulings.syntax = Syntax::text_and_binary;
  } else {
    try {
      side.has_the_profile = has_profile(find_format(name).format, profile);
    } catch (const UsageError& unknown) {
      throw UsageError(unknown.what() + std::string(", typed-json, dag-cbor"));
    }
    side.rulings = find_rulings(name, side.has_the_profile ? profile : "");
  }
  return side;
}

int refuse(const ConvertArguments& arguments, const std::string& why) {
  report_error((arguments.file == "-" ? "standard input" : printable_path(arguments.file)) + ": " +
               why);
  return 1;
}

int convert_document(const ConvertArguments& arguments, const Side& from, const Side& to) {
  const std::string input = read_file(arguments.file);
  const Rulings& source = from.rulings;
  const Reading reading = from.is_bridge ? read_document(source.codec, input, source.options)
                                         : read_and_survey(source, input, source.options);
  const auto refusal = from.is_bridge ? reading.fault : find_refusal(source, reading, Op::decode);
  if (refusal) {
    const std::string_view clause = from.is_bridge ? "" : source.on(*refusal->reason).clause;
    return refuse(arguments, describe_point(input, source.syntax, *refusal, clause));
  }
  if (reading.value) write_out(to.rulings.codec.write(*reading.value, to.rulings.options));
  return 0;
}

}  // namespace

int convert(const ConvertArguments& arguments) {
  Side from = find_side(arguments.from, arguments.profile);
  Side to = find_side(arguments.to, arguments.profile);
  if (!arguments.profile.empty() && !from.has_the_profile && !to.has_the_profile) {
    throw UsageError("neither format has a profile '" + printable(arguments.profile) +
                     "'; see `jsonassay list`");
  }
  const std::vector<std::string> dictionaries = read_dictionary_files(arguments.dictionaries);
  const bool non_finite =
      from.rulings.options.non_finite_floats || to.rulings.options.non_finite_floats;
  for (Options* options : {&from.rulings.options, &to.rulings.options}) {
    options->dictionaries = &dictionaries;
    options->write_with_dictionaries = true;
    options->non_finite_floats = non_finite;
  }
  try {
    return convert_document(arguments, from, to);
  } catch (const Unrepresentable& value) {
    return refuse(arguments,
                  arguments.to + " cannot hold " + value.what() + "; typed-json holds every value");
  } catch (const LimitExceeded& limit) {
    return refuse(arguments, limit.what());
  }
}

}  // namespace jsonassay
