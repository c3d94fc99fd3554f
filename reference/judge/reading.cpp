#include "judge/reading.hpp"

#include <algorithm>

#include "formats/json_reader.hpp"
#include "judge/points.hpp"
#include "judge/show.hpp"

namespace jsonassay {
namespace {

constexpr std::size_t core_depth = 20;
constexpr std::size_t core_size = std::size_t{256} << 10;

void survey_order(const Rulings& rulings, const Map& map, Notes& notes) {
  // A lone surrogate has no UTF-8, so it has a place only where the format keeps it.
  const bool surrogates_have_a_place =
      rulings.on(reason::lone_surrogate).stance == Stance::must_accept;
  const Member* previous = nullptr;
  for (const Member& member : map) {
    if (!surrogates_have_a_place && has_lone_surrogate(member.name)) continue;
    if (previous != nullptr && rulings.name_order(member.name, previous->name)) {
      notes.add(
          reason::unsorted_names, member.value.offset,
          '"' + printable(member.name) + "\" belongs before \"" + printable(previous->name) + '"');
      return;
    }
    previous = &member;
  }
}

void survey_scalars(const Rulings& rulings, const Value& root, Notes& notes) {
  for_each_value(root, [&](const Value& value) {
    if (const auto number = spelled_number(value)) {
      // Nobody has to write out an exponent that is past binary64's.
      notes.expansion += std::min<std::size_t>(number->spelling.exponent, 400);
      rulings.survey_number(*number, value.offset, notes);
    } else if (value.is<Link>() && rulings.survey_link) {
      rulings.survey_link(*value.as<Link>(), value.offset, notes);
    }
  });
}

Stance stance_on(const Ruling& ruling, Op op, bool repeats_a_name) {
  const bool must_reject =
      ruling.stance == Stance::must_reject || (ruling.cannot_be_rewritten && op == Op::roundtrip);
  if (!must_reject) return ruling.stance;
  // A reader that keeps one member of a repeated name may never see what is wrong with another.
  const bool is_layout =
      ruling.reason == &reason::whitespace || ruling.reason == &reason::unsorted_names;
  return repeats_a_name && !is_layout ? Stance::should_reject : Stance::must_reject;
}

}  // namespace

Reading read_document(const Codec& codec, std::string_view bytes, const Options& options) {
  Reading reading;
  try {
    reading.value = codec.read(bytes, options, reading.notes);
  } catch (const ExplainedRejection& rejection) {
    reading.fault = Note{rejection.reason, rejection.offset, rejection.detail};
  } catch (const Rejection& rejection) {
    reading.fault = Note{rejection.reason, rejection.offset, ""};
  } catch (const ExponentTooLong& limit) {
    reading.fault = Note{&reason::past_reference_limit, limit.offset, limit.what()};
    if (options.integers_in_full) reading.notes.add(reason::huge_expansion, limit.offset);
  } catch (const LimitExceeded& limit) {
    reading.fault = Note{&reason::past_reference_limit, limit.offset, limit.what()};
  }
  return reading;
}

Reading read_and_survey(const Rulings& rulings, std::string_view bytes, const Options& options) {
  Reading reading = read_document(rulings.codec, bytes, options);
  if (!reading.value) return reading;
  survey_scalars(rulings, *reading.value, reading.notes);
  if (rulings.name_order != nullptr) {
    for_each_value(*reading.value, [&](const Value& value) {
      if (value.is<Map>()) survey_order(rulings, *value.as<Map>(), reading.notes);
    });
  }
  return reading;
}

Reading read_encode_input(const Rulings& rulings, const Codec& codec, std::string_view bytes) {
  Options options;
  options.non_finite_floats = true;
  Reading reading = read_document(codec, bytes, options);
  if (!reading.value) return reading;
  std::erase_if(reading.notes.points,
                [](const Note& note) { return note.reason == &reason::whitespace; });
  survey_scalars(rulings, *reading.value, reading.notes);
  if (rulings.survey_encode_input) rulings.survey_encode_input(*reading.value, reading.notes);
  return reading;
}

void survey_limits(Reading& reading, std::size_t size) {
  Notes& notes = reading.notes;
  const std::size_t written_out = size + notes.expansion;
  if (notes.depth > core_depth) notes.add(reason::deep_nesting, 0);
  if (written_out > core_size) notes.add(reason::large_document, 0);
  if (notes.expansion > 16 * core_size && notes.expansion > 100 * size) {
    notes.add(reason::huge_expansion, 0);
  }
}

std::string_view Assessment::basis() const {
  if (ruling == nullptr || stance == Stance::must_accept) return basis::spec;
  const bool must = stance == Stance::must_reject;
  // A round trip has made a should into a must, or a repeated name has made a must into a should.
  if (stance != ruling->stance) return must ? basis::data : basis::advice;
  if (!ruling->basis.empty()) return ruling->basis;
  return must ? basis::spec : basis::advice;
}

Assessment assess(const Rulings& rulings, const Reading& reading, Op op) {
  const Stance on_duplicates = rulings.on(reason::duplicate_name).stance;
  const bool repeats_a_name =
      reading.notes.has(reason::duplicate_name) && on_duplicates == Stance::should_reject;
  // Where one member of a repeated name is to be dropped, what is wrong may go with it. Whatever
  // stays is graded in the output.
  const bool may_drop_anything = !reading.fault && reading.notes.has(reason::duplicate_name) &&
                                 on_duplicates == Stance::free_but_refused;
  Assessment decisive;
  const auto consider = [&](const Note& note) {
    const Ruling& ruling = rulings.on(*note.reason);
    // After a fault, only a point that takes the document out of scoring still counts.
    const bool counts =
        !reading.fault || &note == &*reading.fault || ruling.stance == Stance::unscored;
    const Stance stance = stance_on(ruling, op, repeats_a_name);
    if (may_drop_anything && (stance == Stance::should_reject || stance == Stance::must_reject))
      return;
    if (counts && stance > decisive.stance) decisive = {stance, &ruling, note.offset, note.detail};
  };
  std::ranges::for_each(reading.notes.points, consider);
  if (reading.fault) consider(*reading.fault);
  return decisive;
}

std::optional<Note> find_output_fault(const Rulings& rulings, std::string_view bytes,
                                      Reading& reading) {
  if (reading.fault) return reading.fault;
  if (rulings.survey_output_text) {
    const std::optional<WideText> wide = as_wide_text(bytes);
    rulings.survey_output_text(wide ? wide->utf8 : bytes, reading.notes);
  }
  for (const Note& note : reading.notes.points) {
    if (rulings.on(*note.reason).output_clause != may_be_written) return note;
  }
  return std::nullopt;
}

}  // namespace jsonassay
