#include "tests/invariants.hpp"

#include <array>

#include "formats/bcd_reasons.hpp"
#include "formats/dag_cbor.hpp"
#include "formats/typed_json.hpp"
#include "judge/show.hpp"
#include "tool/documents.hpp"
#include "tool/registry.hpp"

namespace jsonassay {
namespace {

std::string check_bridge(const Codec& codec, std::string_view bytes) {
  const Reading first = read_document(codec, bytes, {});
  if (!first.value) return "";
  std::string written;
  try {
    written = codec.write(*first.value, {});
  } catch (const Unrepresentable&) {
    return "";
  } catch (const LimitExceeded&) {
    return "";
  }
  const Reading second = read_document(codec, written, {});
  if (!second.value) return "cannot read back " + printable(written);
  return codec.write(*second.value, {}) == written ? "" : "rewrites " + printable(written);
}

// The first byte chooses the variant and the operation. 0xFF parts the input from the output.
std::string check_judge(std::string_view bytes) {
  static const std::vector<Setup> setups = [] {
    std::vector<Setup> all;
    for (const std::string& variant : all_variants()) all.push_back(setup_for(variant));
    return all;
  }();
  constexpr std::array ops = {Op::roundtrip, Op::validate, Op::decode, Op::encode};
  const std::size_t parting = bytes.find('\xFF', 1);
  if (parting == std::string_view::npos) return "";
  const std::size_t choice = static_cast<unsigned char>(bytes.front());
  const Grade grade =
      judge(setups[choice / ops.size() % setups.size()], ops.at(choice % ops.size()),
            bytes.substr(1, parting - 1), {Status::accepted, bytes.substr(parting + 1)});
  const bool explained = !grade.clause.empty() && !grade.reason.empty() && !grade.cause.empty();
  return grade.result >= Result::warn && !explained ? "a fault has no explanation" : "";
}

}  // namespace

Setup setup_for(std::string_view variant) {
  const std::size_t colon = variant.find(':');
  const std::string_view profile = colon == std::string_view::npos ? "" : variant.substr(colon + 1);
  return make_setup(find_rulings(variant.substr(0, colon), profile), false);
}

std::vector<std::string> all_variants() {
  std::vector<std::string> variants;
  for (const RegisteredFormat& entry : registered_formats()) {
    variants.emplace_back(entry.format.name);
    for (const Profile& profile : entry.format.profiles) {
      variants.push_back(std::string(entry.format.name) + ':' + std::string(profile.name));
    }
  }
  return variants;
}

std::string check_answer(const Setup& setup, Op op, std::string_view input) {
  const Answer answer = answer_case(setup, op, input);
  const Status status = answer.accepted ? Status::accepted : Status::rejected;
  const Grade grade = judge(setup, op, input, {status, answer.bytes});
  if (grade.result <= Result::noted) return "";
  return std::string(1, static_cast<char>(op)) + ' ' + printable(input, 200) + " gives " +
         printable(answer.bytes, 200) + ": " + grade.reason;
}

std::string check_document(const Setup& setup, std::string_view document) {
  for (const Op op : {Op::roundtrip, Op::decode}) {
    std::string problem = check_answer(setup, op, document);
    if (!problem.empty()) return problem;
  }
  const Answer once = answer_case(setup, Op::roundtrip, document);
  if (!once.accepted) return "";
  const Answer twice = answer_case(setup, Op::roundtrip, once.bytes);
  // A float of a higher level is written as text, which then reads as another kind.
  const bool kinds_change =
      setup.read_input(Op::roundtrip, document, {}).notes.has(reason::higher_level_tag);
  if (twice.accepted && (twice.bytes == once.bytes || kinds_change)) return "";
  return printable(once.bytes, 200) + " is rewritten as " + printable(twice.bytes, 200);
}

std::string check_fuzz_input(std::string_view target, std::string_view bytes) {
  if (target == "judge") return check_judge(bytes);
  if (target == "typed-json") return check_bridge({read_typed_json, write_typed_json}, bytes);
  if (target == "dag-cbor") return check_bridge({read_dag_cbor, write_dag_cbor}, bytes);
  return check_document(setup_for(target), bytes);
}

}  // namespace jsonassay
