// The requests about one document: `check` and `convert`.
#include <new>

#include "core/base_encoding.hpp"
#include "judge/points.hpp"
#include "judge/show.hpp"
#include "tool/annotation.hpp"
#include "tool/conversion.hpp"
#include "tool/documents.hpp"
#include "tool/files.hpp"
#include "tool/registry.hpp"
#include "tool/request.hpp"

namespace jsonassay {
namespace {

using nlohmann::json;

// The blobs are the document, and then the path of each dictionary.
std::vector<std::string> dictionaries_of(const Message& request) {
  if (request.blobs.empty()) throw UsageError("the request has no document");
  return read_dictionary_files({request.blobs.begin() + 1, request.blobs.end()});
}

std::string dump(std::string_view document, const Rulings& rulings) {
  constexpr std::size_t bytes_in_a_row = 12;
  std::string rows;
  for (const Annotation& token : annotate(document, rulings)) {
    std::string hex = spaced_hex(document.substr(token.offset, token.length), bytes_in_a_row);
    hex.resize((3 * bytes_in_a_row) + 5, ' ');
    rows += "  " + to_hex(to_big_endian(token.offset, 4)) + "  " + hex + token.label + '\n';
  }
  return rows;
}

json check_document(std::string_view document, const Rulings& rulings) {
  const auto describe = [&](const Note& note, std::string_view clause) {
    return json{{"offset", byte_offset(document, rulings.syntax, note.offset)},
                {"clause", clause},
                {"section", note.reason->section},
                {"message", describe_point(document, rulings.syntax, note, clause)},
                {"is_size", note.reason == &reason::large_document}};
  };
  Reading reading = read_and_survey(rulings, document, rulings.options);
  if (const std::optional<Note> refusal = find_refusal(rulings, reading, Op::validate)) {
    const Ruling& ruling = rulings.on(*refusal->reason);
    return {{"status", ruling.stance == Stance::unscored ? "not-checked" : "invalid"},
            {"defect", describe(*refusal, ruling.clause)}};
  }
  const bool has_canonical_form = rulings.name_order != nullptr;
  if (has_canonical_form || rulings.options.binary_only) {
    if (const std::optional<Note> fault = find_output_fault(rulings, document, reading)) {
      return {{"status", has_canonical_form ? "not-canonical" : "outside-profile"},
              {"defect", describe(*fault, rulings.on(*fault->reason).output_clause)}};
    }
  }
  json open_points = json::array();
  for (const Note& note : reading.notes.points) {
    const Ruling& ruling = rulings.on(*note.reason);
    if (ruling.stance != Stance::must_accept) open_points.push_back(describe(note, ruling.clause));
  }
  return {{"status", has_canonical_form ? "canonical" : "valid"}, {"open_points", open_points}};
}

Message not_checked(const char* why) {
  return {{{"status", "not-checked"}, {"defect", {{"message", why}}}}, {}};
}

}  // namespace

Message on_check(const Message& request) {
  const std::vector<std::string> dictionaries = dictionaries_of(request);
  Rulings rulings = find_rulings(request.fields.at("format").get<std::string>(),
                                 request.fields.at("profile").get<std::string>());
  rulings.options.dictionaries = &dictionaries;
  const std::string& document = request.blobs[0];
  try {
    Message reply{check_document(document, rulings), {}};
    if (request.fields.value("explain", false)) reply.blobs.push_back(dump(document, rulings));
    return reply;
  } catch (const LimitExceeded& limit) {
    return not_checked(limit.what());
  } catch (const std::bad_alloc&) {
    return not_checked("out of memory");
  }
}

Message on_convert(const Message& request) {
  const std::vector<std::string> dictionaries = dictionaries_of(request);
  const json& fields = request.fields;
  const Conversion conversion(fields.at("from"), fields.at("to"), fields.at("profile"),
                              dictionaries);
  try {
    std::vector<std::string> changes;
    std::string output = conversion.apply(request.blobs[0], &changes);
    return {{{"changes", changes}}, {std::move(output)}};
  } catch (const NotConverted& refusal) {
    return {{{"refusal", refusal.what()},
             {"offset", refusal.offset ? json(*refusal.offset) : json()},
             {"clause", refusal.clause}},
            {}};
  }
}

}  // namespace jsonassay
