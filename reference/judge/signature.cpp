#include "judge/signature.hpp"

#include <algorithm>
#include <array>

#include "formats/json_reader.hpp"
#include "judge/effects.hpp"
#include "judge/points.hpp"
#include "judge/traits.hpp"

namespace jsonassay {
namespace {

void fill(std::string& title, std::string_view gap, std::string_view words) {
  const std::size_t at = title.find(gap);
  if (at != std::string::npos) title.replace(at, gap.size(), words);
}

bool is_about_size(const Trait& trait) {
  return trait.family == "size" || trait.family == "nesting" || trait.id == "long-numbers";
}

bool is_about_characters(const Trait& trait) {
  constexpr std::array families = {"unicode", "escapes", "nul", "surrogates"};
  return std::ranges::count(families, trait.family) != 0;
}

std::string title_of(const Effect& effect, const Trait& subject) {
  const bool is_character = is_about_characters(subject);
  const std::string where = effect.in_name ? "names" : "strings";
  std::string title = effect.title;
  if (!is_character && effect.kind == "shortens") {
    title = effect.id == "cuts" ? "cuts short {}" : "loses characters of {}";
  }
  const bool alters = effect.kind == "changes" || effect.kind == "replaces";
  if (alters && (subject.family == "size" || subject.family == "nesting")) title = "corrupts {}";
  const bool is_answer = effect.kind != "rejects" && !effect.kind.ends_with("-on");
  if (is_answer && subject.phrase.starts_with(any_input)) title = "mishandles {}";
  fill(title, "{where}", where);
  fill(title, "{in}", is_character ? " in " + where : "");
  fill(title, "{given}", is_character ? " if they hold {}" : "");
  fill(title, "{}", subject.phrase);
  return title;
}

// One bug has one effect throughout a family of traits, and some effects need no family.
std::vector<std::string> effect_marks(const Effect& effect, const std::vector<Trait>& traits) {
  const std::string& family = traits.front().family;
  if (effect.id == vague_loss) return {};
  if (effect.id == "clamps") return {effect.id};
  if (effect.kind == "garbles") return {"writes " + effect.id, "garbles " + family};
  if (effect.id == "rounds" && (family == "integers" || family == "numbers")) return {"rounds"};
  const bool had_several =
      std::ranges::any_of(traits, [](const Trait& trait) { return trait.id == "several-members"; });
  if (effect.id == "omits members" && had_several) return {"merges names"};
  return {effect.id + ' ' + family};
}

// These characters go wrong along with a whole class, or with the escapes that spell them.
std::vector<std::string> wider_bugs(const Effect& effect, const Trait& subject) {
  const auto alike = [&](std::string_view trait) { return effect.kind + '-' + std::string(trait); };
  if (subject.id == "wide-encoding") {
    return {"accepts-trailing-content", "accepts-other-whitespace", "accepts-nul-outside-strings",
            "accepts-bare-words"};
  }
  if (subject.id == "lone-surrogates") return {alike("hex-escapes"), alike("non-ascii")};
  if (subject.id == "control-characters") return {alike("hex-escapes")};
  if (subject.id != "nul" || effect.id == "cuts") return {};
  if (effect.id == "rejects") return {alike("hex-escapes")};
  return {alike("hex-escapes"), alike("control-characters")};
}

void describe_accepted(Op op, const Defect& defect, const Effect& effect, Signature& signature) {
  signature.effect = "accepts " + defect.trait.id;
  signature.traits = defect.follows_from;
  signature.id = "accepts-" + defect.trait.id;
  signature.title =
      (op == Op::encode ? "does not refuse to write " : "accepts ") + defect.trait.phrase;
  if (effect.kind == "garbles") signature.title += ", and writes invalid output";
  signature.marks = {signature.id};
  signature.follows_from = defect.follows_from;
  if (!defect.trait.family.empty()) signature.family = "accepts " + defect.trait.family;
}

void describe_mishandled(const std::vector<Trait>& traits, const Effect& effect,
                         Signature& signature) {
  const Trait& subject = traits.front();
  signature.effect = effect.id == vague_loss ? "" : effect.id;
  signature.title = title_of(effect, subject);
  signature.is_plain = subject.breadth == Breadth::plain;
  signature.is_bare = subject.family == "top-level";
  if (effect.kind == "missorts" || effect.kind == "spaces") {
    signature.id = effect.kind == "spaces" ? "writes-whitespace" : "missorts-names";
    signature.marks = {signature.id};
    return;
  }
  if (effect.id == reason::misspelled_integer.code) {  // however the input spelled them
    signature.id = "misspells-integers";
    signature.title = "writes some whole numbers in a form that is not the canonical one";
    signature.marks = {signature.id};
    return;
  }
  signature.id = effect.kind + '-' + subject.id;
  signature.marks = effect_marks(effect, traits);
  signature.marks.push_back(signature.id);
  if (subject.breadth == Breadth::narrow) signature.marks.push_back(subject.id);
  // One switch lets a library both read and write them.
  if (effect.id == reason::non_finite_literal.code) {
    signature.marks = {signature.id, "accepts-non-finite"};
  }
  signature.follows_from = wider_bugs(effect, subject);
}

bool has_gained_a_string(const Setup& setup, Op op, std::string_view input,
                         const Outcome& outcome) {
  const bool had_one = std::ranges::count(input, '"') > 1 || std::ranges::count(input, '\'') > 1;
  if (op == Op::validate || had_one) return false;
  const Reading output = setup.read_output(op, outcome.output, setup.rulings.options);
  bool found = false;
  if (output.value) for_each_value(*output.value, [&](const Value& v) { found |= v.is<Text>(); });
  return found;
}

std::string lone_scalar(std::string_view text, const Reading& reading) {
  const List* list = reading.value ? reading.value->as<List>() : nullptr;
  const bool is_lone =
      list != nullptr && list->size() == 1 && !list->front().is<List>() && !list->front().is<Map>();
  if (!is_lone || !text.starts_with('[') || !text.ends_with(']')) return "";
  return std::string(text.substr(1, text.size() - 2));
}

}  // namespace

Signature find_signature(const Setup& setup, Op op, std::string_view input, const Outcome& outcome,
                         std::string_view leaning) {
  const Rulings& rulings = setup.rulings;
  const Reading reading = setup.read_input(op, input, rulings.options);
  const std::optional<WideText> wide = as_wide_text(input);
  const bool is_wide = wide && reading.notes.has(reason::wide_encoding);
  const std::string_view text = op == Op::encode ? "" : (is_wide ? wide->utf8 : input);
  const Effect effect = find_effect(setup, op, reading, outcome, leaning);
  std::vector<Trait> traits = find_traits(rulings, text, reading);

  Signature signature;
  if (rulings.syntax == Syntax::text) signature.unwrapped = lone_scalar(input, reading);
  // The shrinker renames members to "", which makes duplicates that the bug does not need.
  if (effect.kind == "garbles" && effect.id != reason::duplicate_name.code) {
    std::erase_if(traits, [](const Trait& trait) { return trait.id == "duplicate-names"; });
  }
  const Assessment assessment = assess(rulings, reading, op);
  if (is_rejected(assessment.stance)) {
    const bool became_text = !reading.value && has_gained_a_string(setup, op, input, outcome);
    // A stray NUL can make UTF-8 look like malformed UTF-16, and is then the defect.
    const Defect defect =
        wide && !reading.value && input.find('\0') != std::string_view::npos
            ? name_defect(rulings, input, reason::false_whitespace, input.find('\0'), became_text)
            : name_defect(rulings, text, *assessment.ruling->reason, assessment.offset,
                          became_text);
    if (outcome.status == Status::accepted) {
      describe_accepted(op, defect, effect, signature);
      return signature;
    }
    std::erase_if(traits, [](const Trait& trait) { return !is_about_size(trait); });
    traits.push_back(defect.trait);
    traits.back().family = "malformed";
  }
  if (traits.empty()) traits.push_back({"input", "some input", "structure", Breadth::broad});
  for (const Trait& trait : traits) signature.traits.push_back(trait.id);
  describe_mishandled(traits, effect, signature);
  return signature;
}

}  // namespace jsonassay
