#include "generate/cases.hpp"

#include <algorithm>

#include "core/errors.hpp"
#include "generate/encode_input.hpp"
#include "generate/extremes.hpp"
#include "generate/near_misses.hpp"
#include "generate/shrinking.hpp"
#include "generate/values.hpp"

namespace jsonassay {
namespace {

// Where integers are written out, an exponent of five digits would only test patience.
bool has_long_exponent(std::string_view text) {
  std::size_t digits = 0;
  bool in_exponent = false;
  for (const char byte : text) {
    if (in_exponent && byte >= (digits == 0 ? '1' : '0') && byte <= '9') {
      if (++digits == 5) return true;
    } else if (byte == 'e' || byte == 'E' || (byte != '+' && byte != '0' && byte != '\0')) {
      in_exponent = byte == 'e' || byte == 'E';
      digits = 0;
    }
  }
  return false;
}

template <typename Make, typename Shrink>
rc::Gen<std::string> generator(Make make, Shrink shrink) {
  return [=](const rc::Random& random, int /*size*/) {
    rc::Random meaning = random;
    const rc::Random form = meaning.split();
    return rc::shrinkable::shrinkRecur(make(meaning, form), [=](const std::string& input) {
      return rc::seq::fromContainer(shrink(input).candidates);
    });
  };
}

constexpr std::size_t shrinks_for_a_property = 500;

}  // namespace

std::string CaseSource::make_document(const rc::Random& meaning, const rc::Random& form) const {
  Draft values{Dice(meaning), options_};
  Draft spelling{Dice(form), options_};
  for (;;) {
    // Of eight cases, two dare in their value, one in its spelling, and two are near misses.
    // Where there are wrappers, three dare in their spelling and one is a near miss.
    values.daring = values.dice.one_in(4);
    const std::size_t sort = values.daring ? 0 : spelling.dice.below(6);
    spelling.daring = sort == 1 || (dialect_.has_wrappers && (sort == 2 || sort == 4));
    std::string document = dialect_.spell(any_value(dialect_, values), spelling);
    if (sort >= 4 && !spelling.daring)
      document = near_miss(std::move(document), dialect_.syntax, spelling.dice);
    if (!options_.integers_in_full || !has_long_exponent(document)) return document;
  }
}

std::string CaseSource::make_value(const rc::Random& meaning, const rc::Random& form) const {
  Draft draft{Dice(meaning), options_, true};
  Dice order(form);
  for (;;) {
    draft.daring = draft.dice.one_in(4);
    Value value = any_value(dialect_, draft);
    shuffle_members(value, order);
    try {
      std::string input = write_encode_input(value, via_cbor_);
      if (!options_.integers_in_full || !has_long_exponent(input)) return input;
    } catch (const Unrepresentable&) {
      continue;  // an integer that DAG-CBOR cannot carry
    }
  }
}

rc::Random CaseSource::meaning_of(std::uint64_t seed, std::uint64_t number) const {
  return rc::Random::Key{seed, dialect_.twins ? number / 2 : number, 0, 0};
}

std::string CaseSource::document(std::uint64_t seed, std::uint64_t number) const {
  if (const auto slot = extreme_slot(seed, number)) {
    Draft draft{Dice(meaning_of(seed, number)), options_};
    return extreme_document(*slot, dialect_, draft);
  }
  return make_document(meaning_of(seed, number), rc::Random::Key{seed, number, 1, 0});
}

std::string CaseSource::value(std::uint64_t seed, std::uint64_t number) const {
  if (const auto slot = extreme_slot(seed, number)) {
    Draft draft{Dice(meaning_of(seed, number)), options_, true};
    return write_encode_input(extreme_value(*slot, dialect_, draft), via_cbor_);
  }
  return make_value(meaning_of(seed, number), rc::Random::Key{seed, number, 1, 0});
}

rc::Gen<std::string> CaseSource::documents() const {
  return generator(std::bind_front(&CaseSource::make_document, *this),
                   [syntax = dialect_.syntax](const std::string& input) {
                     return shrink_document(input, syntax, {0, shrinks_for_a_property});
                   });
}

rc::Gen<std::string> CaseSource::values() const {
  return generator(std::bind_front(&CaseSource::make_value, *this),
                   [via_cbor = via_cbor_](const std::string& input) {
                     return shrink_value(input, via_cbor, {0, shrinks_for_a_property});
                   });
}

}  // namespace jsonassay
