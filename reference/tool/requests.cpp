// The requests of docs/reference-protocol.md, in its order.
#include <algorithm>
#include <array>
#include <map>

#include "formats/bcd_reasons.hpp"
#include "formats/json_reasons.hpp"
#include "formats/typed_json.hpp"
#include "generate/cases.hpp"
#include "generate/encode_input.hpp"
#include "generate/shrinking.hpp"
#include "judge/disagreement.hpp"
#include "judge/habits.hpp"
#include "judge/points.hpp"
#include "judge/preparation.hpp"
#include "judge/probe.hpp"
#include "judge/show.hpp"
#include "judge/signature.hpp"
#include "tool/annotation.hpp"
#include "tool/documents.hpp"
#include "tool/files.hpp"
#include "tool/message.hpp"
#include "tool/registry.hpp"
#include "tool/request.hpp"

namespace jsonassay {
namespace {

using nlohmann::json;

std::string text_field(const json& fields, const char* name) {
  return fields.contains(name) && !fields[name].is_null() ? fields[name].get<std::string>() : "";
}

Limits limits_from(const json& setup) {
  Limits limits;
  const json declared = setup.value("limits", json::object());
  for (const auto& [name, value] : declared.items()) limits.declare(name, value.get<std::size_t>());
  using Found = std::tuple<std::string, std::string, std::string, std::size_t>;
  for (const auto& [op, name, unit, value] : setup.value("found", std::vector<Found>())) {
    // An operation's letter is its initial.
    limits.add_found(static_cast<Op>(op[0]), name, unit, value);
  }
  return limits;
}

Setup setup_from(const json& fields) {
  const Format& format = find_format(text_field(fields, "format")).format;
  const std::string via = text_field(fields, "via");
  if (!via.empty() && (via != "dag-cbor" || !format.has_cbor_bridge)) {
    throw UsageError("--via takes dag-cbor, and only for dag-json and memodb-json");
  }
  Setup setup = make_setup(find_rulings(format.name, text_field(fields, "profile")), !via.empty());
  setup.limits = limits_from(fields);
  apply_probe(setup, text_field(fields, "probed"));

  static std::map<std::string, std::vector<std::string>> folders;
  const auto [folder, is_new] = folders.try_emplace(text_field(fields, "dictionaries"));
  if (is_new) folder->second = read_dictionary_folder(folder->first);
  setup.rulings.options.dictionaries = &folder->second;
  return setup;
}

template <typename Letter>
std::vector<Letter> letters(const json& fields, const char* name, std::string_view known) {
  std::vector<Letter> result;
  for (const char letter : text_field(fields, name)) {
    if (known.find(letter) == std::string_view::npos) throw UsageError(std::string("bad ") + name);
    result.push_back(static_cast<Letter>(letter));
  }
  return result;
}

bool is_canonical(const Format& format) { return format.rulings("").name_order != nullptr; }

// People take any canonical format for any other.
json canonical_formats() {
  json found = json::array();
  for (const auto& [format, dialect] : registered_formats()) {
    if (!is_canonical(format)) continue;
    found.push_back({{"format", format.name}, {"profile", ""}});
    for (const Profile& profile : format.profiles) {
      if (profile.is_earlier_version)
        found.push_back({{"format", format.name}, {"profile", profile.name}});
    }
  }
  return found;
}

json describe_format(const Format& format) {
  const Rulings rulings = format.rulings("");
  json entry = {{"name", format.name},
                {"title", format.title},
                {"profiles", json::object()},
                {"vias", format.has_cbor_bridge ? json::array({"dag-cbor"}) : json::array()},
                {"binary", rulings.syntax == Syntax::text_and_binary},
                {"roundtrip_caveat", format.roundtrip_caveat},
                {"lookalikes", is_canonical(format) ? canonical_formats() : json::array()}};
  for (const Profile& profile : format.profiles)
    entry["profiles"][profile.name] = profile.description;
  for (const NumberKind kind : rulings.number_kinds) entry["kinds"].push_back(typed_name(kind));
  if (rulings.has_bytes) entry["kinds"].push_back("bytes");
  if (rulings.survey_link) entry["kinds"].push_back("link");
  for (const Ruling& row : rulings.table) {
    if (is_rejected(row.stance)) entry["reasons"][row.reason->code] = row.clause;
  }
  return entry;
}

Message on_formats() {
  Message reply{{{"version", JSONASSAY_VERSION}}, {}};
  for (const RegisteredFormat& entry : registered_formats()) {
    reply.fields["formats"].push_back(describe_format(entry.format));
  }
  return reply;
}

Message on_start(const Request& request) {
  Message reply{
      {{"probe_op", ""}, {"determinism_clause", request.setup.rulings.determinism_clause}}, {}};
  for (const Op op : request.ops) {
    reply.blobs.push_back(op == Op::encode ? request.setup.bridge.write({List{}}, {}) : "[]");
  }
  if (const std::optional<Probe> probe = find_probe(request.setup, request.ops)) {
    reply.fields["probe_op"] = std::string(1, static_cast<char>(probe->op));
    reply.blobs.push_back(probe->input);
  }
  return reply;
}

Message on_probe(const Request& request) {
  request.require(1, 1, 1);
  const std::string probed =
      read_probe(request.setup, request.ops[0], {request.statuses[0], request.blobs[0]});
  return {{{"probed", probed},
           {"choices", probed.empty() ? json::object() : json{{"decimals", probed}}}},
          {}};
}

Message on_habit(const Request& request) {
  const std::string name = text_field(request.fields, "habit");
  if (!request.blobs.empty()) return {{{"shown", shows_habit(name, request.blobs[0])}}, {}};
  request.require(1, 0, 0);
  try {
    return {{}, {habit_probe(request.setup, request.ops[0], name)}};
  } catch (const Unrepresentable&) {
    return {};
  }
}

Message on_prepare(const Request& request) {
  request.require(request.ops.size(), 0, 1);
  const bool for_json = text_field(request.fields, "origin") == "json";
  Message reply;
  std::string applies;
  for (std::size_t i = 0; i < request.ops.size(); ++i) {
    const auto input = prepare_case(request.setup, request.ops[i], request.blobs[i], for_json);
    applies += input ? 'y' : 'n';
    reply.blobs.push_back(input.value_or(""));
  }
  reply.fields["applies"] = applies;
  return reply;
}

json describe_grade(const Grade& grade) {
  constexpr std::array results = {"skip", "pass", "noted", "warn", "fail"};
  json fields = {{"result", results.at(static_cast<std::size_t>(grade.result))},
                 {"level", grade.level}};
  for (const auto& [name, text] : {std::pair{"clause", &grade.clause},
                                   {"reason", &grade.reason},
                                   {"cause", &grade.cause},
                                   {"expected", &grade.expected},
                                   {"difference", &grade.difference},
                                   {"basis", &grade.basis},
                                   {"extension", &grade.extension},
                                   {"differs_in", &grade.differs_in},
                                   {"excuse", &grade.excuse},
                                   {"value_key", &grade.value_key}}) {
    if (!text->empty()) fields[name] = *text;
  }
  if (!grade.value_offsets.empty()) fields["value_offsets"] = grade.value_offsets;
  if (grade.offset != 0) fields["offset"] = grade.offset;
  if (grade.malformed) fields["malformed"] = true;
  if (grade.read_back) fields["read_back"] = true;
  if (!grade.choices.empty()) fields["choices"] = grade.choices;
  return fields;
}

Message on_judge(const Request& request) {
  request.require(request.ops.size(), 1, 2);
  json grades = json::array();
  json index = json::array();
  const bool brief = request.fields.value("brief", false);
  std::map<Grade, std::size_t> places;
  for (std::size_t i = 0; i < request.ops.size(); ++i) {
    const Outcome outcome{request.statuses[i], request.blobs[(2 * i) + 1]};
    Grade grade = judge(request.setup, request.ops[i], request.blobs[2 * i], outcome);
    if (brief) {
      grade.reason = grade.expected = grade.difference = grade.differs_in = {};
      grade.offset = 0;
      grade.value_offsets.clear();
    }
    const auto [place, is_new] = places.try_emplace(std::move(grade), places.size());
    if (is_new) grades.push_back(describe_grade(place->first));
    index.push_back(place->second);
  }
  return {{{"grades", std::move(grades)}, {"index", std::move(index)}}, {}};
}

void assess_case(const Setup& setup, Op op, const std::string& input, Message& reply) {
  const Reading reading = setup.read_input(op, input, setup.rulings.options);
  if (op == Op::encode && !reading.value) {
    throw UsageError("an encode case is not well-formed typed JSON: " + printable(input));
  }
  const Assessment assessment = assess(setup.rulings, reading, op);
  const Ruling* ruling = assessment.ruling;
  json codes = json::array();
  for (const Note& note : reading.notes.points) codes.push_back(note.reason->code);
  if (reading.fault) codes.push_back(reading.fault->reason->code);
  const char* expect = assessment.stance < Stance::free ? "accept" : "either";
  if (is_rejected(assessment.stance)) expect = "reject";

  const Answer typed =
      answer_case(make_setup(setup.rulings, false), Op::decode, op == Op::encode ? "" : input);
  const Answer output = answer_case(setup, op == Op::encode ? op : Op::roundtrip, input);
  const bool has_one_meaning =
      !reading.notes.has(reason::duplicate_name) && !reading.notes.has(reason::redefined_code) &&
      (!reading.notes.has(reason::decimal_float) || setup.rulings.decimals_known);
  const bool has_one_spelling =
      std::ranges::count(setup.rulings.table, &reason::misspelled_number, &Ruling::reason) != 0;
  reply.fields["assessments"].push_back(
      {{"expect", expect},
       {"level", level_of(assessment.stance)},
       {"clause", ruling != nullptr ? ruling->clause : "accept"},
       {"reason", ruling != nullptr ? ruling->reason->message : ""},
       {"codes", std::move(codes)},
       {"has_value", typed.accepted || op == Op::encode},
       {"has_one_meaning", has_one_meaning},
       {"has_one_spelling", has_one_spelling},
       {"encodable", typed.accepted && read_encode_value(typed.bytes, false).has_value()},
       {"has_output", output.accepted}});
  if (op == Op::encode && reading.value) {
    reply.blobs.push_back(write_typed_json(*reading.value, {}));
  } else {
    reply.blobs.push_back(typed.accepted ? typed.bytes : "");
  }
  reply.blobs.push_back(output.accepted ? output.bytes : "");
}

Message on_assess(const Request& request) {
  request.require(request.ops.size(), 0, 1);
  Message reply{{{"assessments", json::array()}}, {}};
  for (std::size_t i = 0; i < request.ops.size(); ++i) {
    assess_case(request.setup, request.ops[i], request.blobs[i], reply);
  }
  return reply;
}

Message on_annotate(const Request& request) {
  if (request.blobs.size() != 1) throw UsageError("annotate takes one document");
  json tokens = json::array();
  for (const auto& [offset, length, label] : annotate(request.blobs[0], request.setup.rulings)) {
    tokens.push_back({offset, length, label});
  }
  return {{{"tokens", std::move(tokens)}}, {}};
}

Message on_generate(const Request& request) {
  if (request.ops.empty()) throw UsageError("generate takes at least one op");
  const Dialect& dialect = find_format(text_field(request.fields["setup"], "format")).dialect;
  const CaseSource source(dialect, request.setup.rulings.options, request.setup.via_cbor);
  const auto seed = request.fields.at("seed").get<std::uint64_t>();
  const auto first = request.fields.at("first").get<std::uint64_t>();
  const auto count = request.fields.at("count").get<std::uint64_t>();
  Message reply;
  std::string ops;
  for (std::uint64_t number = first; number < first + count; ++number) {
    // Twins keep one op, so that their outputs can be compared.
    const Op op = request.ops[(number / 2) % request.ops.size()];
    ops += static_cast<char>(op);
    reply.blobs.push_back(op == Op::encode ? source.value(seed, number)
                                           : source.document(seed, number));
  }
  reply.fields["ops"] = ops;
  return reply;
}

Message on_shrink(const Request& request) {
  request.require(1, 0, 1);
  const Setup& setup = request.setup;
  const Selection wanted{request.fields.at("first").get<std::size_t>(),
                         request.fields.at("count").get<std::size_t>(),
                         request.fields.value("parts", false)};
  Page page = request.ops[0] == Op::encode
                  ? shrink_value(request.blobs[0], setup.via_cbor, wanted)
                  : shrink_document(request.blobs[0], setup.rulings.syntax, wanted);
  return {{{"more", page.more}}, std::move(page.candidates)};
}

Message on_signature(const Request& request) {
  request.require(request.ops.size(), 1, 2);
  Message reply{{{"signatures", json::array()}}, {}};
  for (std::size_t i = 0; i < request.ops.size(); ++i) {
    Signature found = find_signature(request.setup, request.ops[i], request.blobs[2 * i],
                                     {request.statuses[i], request.blobs[(2 * i) + 1]},
                                     request.fields.at("leanings").at(i).get<std::string>());
    reply.fields["signatures"].push_back({found.effect, found.traits, found.id, found.title,
                                          found.marks, found.follows_from, found.family,
                                          found.is_plain, found.is_bare});
    reply.blobs.push_back(std::move(found.unwrapped));
  }
  return reply;
}

json describe_disagreement(const Disagreement& found) {
  json fields = {{"sort", found.sort},
                 {"reason", found.reason},
                 {"readable", found.readable},
                 {"camps", found.camps}};
  if (found.point != nullptr) {
    fields["clause"] = found.point->clause;
    fields["point"] = found.point->reason->message;
  }
  return fields;
}

Message on_disagree(const Request& request) {
  const std::size_t sides = request.fields.value("sides", 2U);
  request.require(request.ops.size(), sides, sides + 1);
  json differences = json::array();
  auto blob = request.blobs.begin();
  auto status = request.statuses.begin();
  for (const Op op : request.ops) {
    const std::string& input = *blob++;
    std::vector<Outcome> outcomes;
    while (outcomes.size() < sides) outcomes.push_back({*status++, *blob++});
    const auto found = find_disagreement(request.setup, op, input, outcomes);
    differences.push_back(found ? describe_disagreement(*found) : json());
  }
  return {{{"differences", std::move(differences)}}, {}};
}

Message on_kept(const Request& request) {
  request.require(1, 0, 2);
  return {{{"kept",
            is_kept_exactly(request.setup, request.ops[0], request.blobs[0], request.blobs[1])}},
          {}};
}

}  // namespace

Request::Request(const Message& message)
    : fields(message.fields),
      blobs(message.blobs),
      setup(setup_from(fields.at("setup"))),
      ops(letters<Op>(fields, "ops", "rvde")),
      statuses(letters<Status>(fields, "statuses", "arctopm")) {}

void Request::require(std::size_t cases, std::size_t statuses_each, std::size_t blobs_each) const {
  if (ops.size() != cases || statuses.size() != cases * statuses_each ||
      blobs.size() != cases * blobs_each) {
    throw UsageError("the request's ops, statuses and blobs do not match in number");
  }
}

Setup read_setup(const json& fields) { return setup_from(fields); }

Message answer_request(const Message& request) {
  static const std::map<std::string, Message (*)(const Request&)> handlers = {
      {"start", on_start},       {"probe", on_probe},           {"prepare", on_prepare},
      {"judge", on_judge},       {"assess", on_assess},         {"annotate", on_annotate},
      {"generate", on_generate}, {"shrink", on_shrink},         {"signature", on_signature},
      {"disagree", on_disagree}, {"limit_case", on_limit_case}, {"kept", on_kept},
      {"sweeps", on_sweeps},     {"sweep", on_sweep},           {"ladders", on_ladders},
      {"rungs", on_rungs},       {"measure", on_measure},       {"larger", on_larger},
      {"habit", on_habit},
  };
  const std::string name = text_field(request.fields, "request");
  if (name == "formats") return on_formats();
  if (name == "check") return on_check(request);
  if (name == "convert") return on_convert(request);
  const auto handler = handlers.find(name);
  if (handler == handlers.end()) throw UsageError("there is no request '" + printable(name) + "'");
  return handler->second(Request(request));
}

}  // namespace jsonassay
