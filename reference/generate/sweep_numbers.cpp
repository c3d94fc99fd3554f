// Integers around the machine widths, and floats of every size and precision.
#include <algorithm>
#include <bit>
#include <memory>

#include "core/binary_float.hpp"
#include "generate/sweep_parts.hpp"

namespace jsonassay {
namespace {

// The digits of multiple × 2^width + step, which is positive.
std::string beside_multiple(int multiple, int width, int step) {
  std::string bytes = to_big_endian(static_cast<Uint128>(multiple) << (width % 8), 2) +
                      std::string(static_cast<std::size_t>(width / 8), '\0');
  for (auto byte = bytes.rbegin(); step != 0; ++byte) {
    const int sum = static_cast<unsigned char>(*byte) + step;
    *byte = static_cast<char>(sum & 0xFF);
    step = sum >> 8;
  }
  return bignum_to_digits(bytes);
}

// From the least to the greatest.
Texts edge_integers() {
  Texts found;
  for (const int width : {7, 8, 15, 16, 24, 30, 31, 32, 52, 53, 62, 63, 64, 96, 127, 128, 256}) {
    for (int step = -10; step <= 10; ++step) found.push_back(beside_multiple(1, width, step));
    for (int multiple = 2; multiple <= 10; ++multiple) {
      for (const int step : {-1, 0, 1}) found.push_back(beside_multiple(multiple, width, step));
    }
  }
  // A test for overflow that only asks whether the sum went down misses some of these.
  for (const std::size_t zeros : {8, 17, 18, 19, 37}) {
    for (int lead = 10; lead < 100; ++lead) {
      found.push_back(std::to_string(lead) + std::string(zeros, '0'));
    }
  }
  for (std::size_t count = 1; count <= 40; ++count) {
    found.insert(found.end(), {std::string(count, '9'), '1' + std::string(count, '0')});
  }
  std::ranges::sort(found, by_length_then_bytes);
  found.erase(std::ranges::unique(found).begin(), found.end());
  return found;
}

// Most are beyond the core, where one refusal would hide the rest, so each has its own document.
void add_integers(Catalog& catalog) {
  const auto edges = std::make_shared<const Texts>(edge_integers());
  const std::string why =
      "Integer number N of those at and around the multiples of each machine width. An accumulator "
      "wraps, or its test for overflow is wrong.";
  const auto add = [&](const std::string& name, const std::string& pattern, bool grows = true) {
    catalog.push_back({"integer/" + name, why, each(0, edges->size() - 1),
                       [=](std::size_t n) { return filled(pattern, (*edges)[n]); }, 0,
                       name.ends_with("alone"), grows});
  };
  for (const auto& [name, text] : std::vector<Named>{{"alone", ""},
                                                     {"then-zero", "0"},
                                                     {"then-digits", "95"},
                                                     {"then-point-zero", ".0"},
                                                     {"then-fraction", ".5"},
                                                     {"then-exponent", "e0"}}) {
    add(name, "[@" + text + ']');
    add("negative-" + name, "[-@" + text + ']');
  }
  add("with-room", R"({"a":@,"b":")" + letters(40) + R"("})");
  add("negative-with-room", R"({"a":-@,"b":")" + letters(40) + R"("})");
  add("as-fraction", "[0.@]", false);
  add("as-scaled", "[@e-10]", false);

  const auto with_each_point = [=](std::size_t n) {
    Texts found;
    for (std::size_t at = 1; at < (*edges)[n].size(); ++at) {
      found.push_back(std::string((*edges)[n]).insert(at, "."));
    }
    return array_of(found);
  };
  catalog.push_back({"integer/with-each-point", why, each(0, edges->size() - 1), with_each_point});

  Texts exponents;
  for (const int width : {8, 15, 16, 31, 32, 63, 64}) {
    for (const int step : {-2, -1, 0, 1, 20}) exponents.push_back(beside_multiple(1, width, step));
  }
  for (const auto& [name, text] :
       std::vector<Named>{{"as-exponent", "[15e@]"}, {"as-negative-exponent", "[0.15e-@]"}}) {
    const std::string pattern = text;
    catalog.push_back({"integer/" + name, why, each(0, exponents.size() - 1),
                       [=](std::size_t n) { return filled(pattern, exponents[n]); }});
  }
}

// A writer prints digits in groups, and a reader may keep a table of small integers.
void add_ordinary_integers(Catalog& catalog) {
  const auto thousand = [](std::size_t n) {
    Texts found;
    for (const std::size_t value : each(1000 * n, (1000 * n) + 999)) {
      found.push_back(std::to_string(value));
      if (value > 0 && value < 2000) found.push_back('-' + std::to_string(value));
    }
    return array_of(found);
  };
  catalog.push_back(
      {"integer/small", "Each integer from 1,000 times N.", each(0, 32), thousand, 0, true});
  const auto with_zeros = [](std::size_t n) {
    Texts found;
    for (std::size_t first = 1; first <= n; ++first) {
      for (std::size_t count = 0; first + count <= n; ++count) {
        found.push_back(filled("@,-@", digits(n).replace(first, count, count, '0')));
      }
    }
    return array_of(found);
  };
  catalog.push_back({"integer/inner-zeros", "Integers of N digits, with each run of zeros in them.",
                     each(1, 42), with_zeros, 0, true});
}

// The first and the last are not zero.
std::string random_digits(std::size_t count, std::uint64_t seed) {
  std::string text;
  for (std::size_t i = 0; i < count; ++i) {
    const std::uint64_t bits = scrambled((seed * 64) + i);
    text += static_cast<char>(i == 0 || i + 1 == count ? '1' + (bits % 9) : '0' + (bits % 10));
  }
  return text;
}

std::string with_point(std::string text, std::size_t places) {
  if (text.size() <= places) text.insert(0, places + 1 - text.size(), '0');
  return text.insert(text.size() - places, ".");
}

// Always with a point and an exponent, so that no format takes it for an integer.
std::string scientific(const std::string& significant, Int128 exponent) {
  const std::string fraction = significant.size() > 1 ? significant.substr(1) : "0";
  return significant.substr(0, 1) + '.' + fraction + 'e' + to_signed_digits(exponent);
}

std::string shortest(double value) {
  const Number number = shortest_decimal(from_double(value));
  return scientific(number.digits, number.scientific_exponent());
}

using Floats = std::function<void(std::size_t n, Texts& found)>;

void add_packed(const std::string& name, const std::string& why, Numbers numbers,
                const Floats& floats, Catalog& catalog, bool encodes = true) {
  const auto document = [=](std::size_t n) {
    Texts found;
    floats(n, found);
    for (std::size_t i = 2; i < found.size(); i += 3) found[i].insert(0, "-");
    return array_of(found);
  };
  catalog.push_back({"float/" + name, why, std::move(numbers), document, 0, encodes});
}

void add_decimals(Catalog& catalog) {
  const auto everyday = [](std::size_t n, Texts& found) {
    for (std::size_t i = 100 * n; i < 100 * (n + 1); ++i) {
      for (std::size_t places = 1; places <= 5; ++places) {
        found.push_back(with_point(std::to_string(i + 1), places));
      }
    }
  };
  add_packed("everyday", "Each short decimal from 100 times N. A fast path rounds twice.",
             each(0, 119), everyday, catalog);
  const auto each_point = [](std::size_t n, Texts& found) {
    for (std::size_t places = 1; places < n + 7 && (places < 23 || n > 17); ++places) {
      for (std::size_t i = 0; i < 24; ++i) {
        found.push_back(with_point(random_digits(n, (places * 100) + i), places));
      }
    }
  };
  add_packed("each-point", "N digits, with the point at each place. They outgrow a fast path.",
             each(1, 42), each_point, catalog);
  const auto inner_zeros = [](std::size_t n, Texts& found) {
    for (std::size_t count = 1; count <= 22; ++count) {
      const std::string rest = std::string(n, '0') + digits(count);
      found.insert(found.end(), {"0." + rest, "1." + rest, with_point('1' + rest, count)});
    }
  };
  add_packed("inner-zeros", "N zeros, then each count of digits. The zeros are counted wrongly.",
             each(1, 42), inner_zeros, catalog, false);
  for (const bool is_long : {false, true}) {
    const auto each_power = [=](std::size_t n, Texts& found) {
      for (std::size_t count = is_long ? 16 : 1; count <= (is_long ? 22 : 15); ++count) {
        for (std::size_t i = 0; i < 3; ++i) {
          const std::string significant = random_digits(count, (n * 100) + (count * 3) + i);
          found.push_back(scientific(significant, static_cast<Int128>(n) - 307));
        }
      }
    };
    add_packed(
        is_long ? "each-power-long" : "each-power",
        "Each count of digits, times 10 to the N - 307. A table of powers has a wrong entry.",
        each(0, 614), each_power, catalog, !is_long);
  }
  for (const auto& [name, text] :
       std::vector<Named>{{"exponent", "[1e@]"},
                          {"negative-exponent", "[1e-@]"},
                          {"exponent-of-zero", "[0.0e@]"},
                          {"long-with-negative-exponent", "[12345678901234567890.5e-@]"}}) {
    const std::string pattern = text;
    catalog.push_back({"float/" + name, "The exponent is N. An index leaves a table of powers.",
                       each(0, every_length_to),
                       [=](std::size_t n) { return filled(pattern, std::to_string(n)); }});
  }
}

void add_binaries(Catalog& catalog) {
  constexpr std::uint64_t unit = std::uint64_t{1} << 52;
  const auto doubles = [](std::size_t n, Texts& found) {
    std::vector<std::uint64_t> fractions = {0, 1, unit / 2, unit - 1};
    // Those near 1 are the ones that people use, and that fast paths take.
    while (fractions.size() < (n > 950 && n < 1100 ? 200 : 12)) {
      fractions.push_back(scrambled((n * 256) + fractions.size()) % unit);
    }
    for (const std::uint64_t fraction : fractions) {
      found.push_back(shortest(std::bit_cast<double>((n * unit) + fraction)));
    }
  };
  add_packed("each-binade",
             "Doubles with the biased exponent N, the first and the last among them.",
             each(1, 2046), doubles, catalog);
  const auto singles = [](std::size_t n, Texts& found) {
    for (std::size_t i = 0; i < 16; ++i) {
      const auto bits = static_cast<std::uint32_t>((n << 23) + (scrambled((n * 16) + i) >> 41));
      found.push_back(shortest(std::bit_cast<float>(bits)));
    }
  };
  add_packed("singles", "Doubles that fit binary32, with its exponent N. They are printed as such.",
             each(1, 254), singles, catalog);
  const auto subnormals = [](std::size_t n, Texts& found) {
    const std::uint64_t top = std::uint64_t{1} << (n - 1);
    for (const std::uint64_t rest : {std::uint64_t{0}, top - 1, scrambled(n) % top}) {
      found.push_back(shortest(std::bit_cast<double>(top + rest)));
    }
  };
  add_packed("subnormals", "Subnormals of N bits.", each(1, 52), subnormals, catalog);
  const auto ties = [](std::size_t n, Texts& found) {
    const Uint128 odd = (2 * (unit + (scrambled(n) % unit))) + 1;
    const Number tie = exact_decimal(
        make_binary(NumberKind::binary128, false, odd, static_cast<Int128>(n) - 1076));
    for (const std::string& significant : {tie.digits, tie.digits + "01", tie.digits.substr(0, 19),
                                           tie.digits.substr(0, tie.digits.size() - 1) + "0"}) {
      found.push_back(scientific(significant, tie.scientific_exponent()));
    }
  };
  add_packed("ties", "At and beside a tie between doubles with the biased exponent N.",
             each(1, 2045), ties, catalog, false);
}

}  // namespace

void add_number_sweeps(Catalog& catalog) {
  add_integers(catalog);
  add_ordinary_integers(catalog);
  add_decimals(catalog);
  add_binaries(catalog);
}

}  // namespace jsonassay
