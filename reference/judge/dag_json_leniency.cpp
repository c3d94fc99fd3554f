#include "judge/dag_json_leniency.hpp"

#include <algorithm>
#include <array>

#include "judge/points.hpp"

namespace jsonassay {
namespace {

// The URL alphabet, wrong padding or whitespace, and nothing worse.
bool looks_like_lenient_base64(std::string_view text) {
  const std::string tolerated = "-_= \t\n\r\f\v";
  return text.find_first_of(tolerated) != std::string_view::npos &&
         text.find_first_not_of(tolerated + std::string(alphabet::base64)) ==
             std::string_view::npos;
}

// Whether a general multibase decoder might find a CID here. The shortest CID has five digits.
bool looks_like_other_multibase(std::string_view text) {
  struct Multibase {
    std::string_view prefixes;
    std::string_view digits;
  };
  constexpr std::array multibases = {
      Multibase{"079", "0123456789"},
      Multibase{"fF", alphabet::base16},
      Multibase{"cC", alphabet::base32},
      Multibase{"vVtT", "0123456789abcdefghijklmnopqrstuv"},
      Multibase{"h", "ybndrfg8ejkmcpqxot1uwisza345h769"},
      Multibase{"kKzZ", "0123456789abcdefghijklmnopqrstuvwxyz"},
      Multibase{"mM", alphabet::base64},
      Multibase{"uU", alphabet::base64url},
  };
  if (text.starts_with("\xF0\x9F\x9A\x80")) return true;  // base256emoji
  const std::string lower = ascii_lower(without_padding(text));
  return lower.size() > 5 && std::ranges::any_of(multibases, [&](const Multibase& base) {
           return base.prefixes.find(text.front()) != std::string_view::npos &&
                  lower.find_first_not_of(base.digits, 1) == std::string::npos;
         });
}

const Reason& classify(const Rejection& rejection) {
  const std::string_view text = rejection.text;
  if (rejection.reason == &reason::dag_not_base64 && looks_like_lenient_base64(text)) {
    return reason::dag_lenient_base64;
  }
  if (rejection.reason == &reason::dag_not_a_cid &&
      (decode_dag_link(without_padding(text)) || looks_like_other_multibase(text))) {
    return reason::dag_other_multibase;
  }
  return *rejection.reason;
}

}  // namespace

Value read_and_classify_dag_json(std::string_view bytes, const Options& options, Notes& notes) {
  try {
    return read_dag_json(bytes, options, notes);
  } catch (Rejection& rejection) {
    rejection.reason = &classify(rejection);
    throw;
  }
}

}  // namespace jsonassay
