#include "tool/conversion.hpp"

#include "formats/dag_cbor.hpp"
#include "formats/typed_json.hpp"
#include "judge/show.hpp"
#include "tool/changes.hpp"
#include "tool/documents.hpp"
#include "tool/registry.hpp"

namespace jsonassay {
namespace {

Conversion::Side find_side(const std::string& name, const std::string& profile) {
  Conversion::Side side;
  side.is_bridge = name == "typed-json" || name == "dag-cbor";
  if (name == "typed-json") {
    side.rulings.codec = {read_typed_json, write_typed_json};
    side.rulings.number_kinds = {NumberKind::decimal};  // so nothing is rounded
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

}  // namespace

Conversion::Conversion(const std::string& from, const std::string& to, const std::string& profile,
                       const std::vector<std::string>& dictionaries)
    : from_(find_side(from, profile)), to_(find_side(to, profile)), target_(to) {
  if (!profile.empty() && !from_.has_the_profile && !to_.has_the_profile) {
    throw UsageError("neither format has a profile '" + printable(profile) +
                     "'; see `jsonassay list`");
  }
  const bool non_finite =
      from_.rulings.options.non_finite_floats || to_.rulings.options.non_finite_floats;
  for (Options* options : {&from_.rulings.options, &to_.rulings.options}) {
    options->dictionaries = &dictionaries;
    options->write_with_dictionaries = true;
    options->non_finite_floats = non_finite;
  }
}

std::string Conversion::apply(std::string_view input, std::vector<std::string>* changes) const {
  const Rulings& source = from_.rulings;
  try {
    const Reading reading = from_.is_bridge ? read_document(source.codec, input, source.options)
                                            : read_and_survey(source, input, source.options);
    const auto refusal =
        from_.is_bridge ? reading.fault : find_refusal(source, reading, Op::decode);
    if (refusal) {
      const std::string_view clause = from_.is_bridge ? "" : source.on(*refusal->reason).clause;
      throw NotConverted(describe_point(input, source.syntax, *refusal, clause),
                         byte_offset(input, source.syntax, refusal->offset), clause);
    }
    if (!reading.value) return "";
    std::string output = to_.rulings.codec.write(*reading.value, to_.rulings.options);
    const auto change =
        changes != nullptr ? find_rounding(*reading.value, to_.rulings) : std::nullopt;
    if (change) {
      changes->push_back(describe_position(input, source.syntax, change->offset) + ": " +
                         change->what);
    }
    return output;
  } catch (const Unrepresentable& value) {
    throw NotConverted(target_ + " cannot hold " + value.what() + "; typed-json holds every value");
  } catch (const LimitExceeded& limit) {
    throw NotConverted(limit.what());
  }
}

}  // namespace jsonassay
