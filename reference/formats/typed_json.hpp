// Typed JSON: any value of any format, as JSON that every library can carry (docs/adapters.md).
#pragma once

#include "core/notes.hpp"
#include "core/value.hpp"
#include "formats/options.hpp"

namespace jsonassay {

Value read_typed_json(std::string_view bytes, const Options& options, Notes& notes);
std::string write_typed_json(const Value& value, const Options& options);

// The name of the wrapper: int, number, float, binary16 and so on.
std::string_view typed_name(NumberKind kind);

namespace reason {
// clang-format off
inline constexpr Reason typed_bare_number{"typed-bare-number", "typed JSON", "a number is not in a wrapper such as {\"int\":\"1\"}"};
inline constexpr Reason typed_unknown_wrapper{"typed-unknown-wrapper", "typed JSON", "an object is not one wrapper such as {\"map\":[]} or {\"int\":\"1\"}"};
inline constexpr Reason typed_bad_map{"typed-bad-map", "typed JSON", "a map is not a list of [\"name\",value] pairs"};
inline constexpr Reason typed_bad_number{"typed-bad-number", "typed JSON", "a number's wrapper does not hold a string with a number of that kind"};
inline constexpr Reason typed_bad_hex{"typed-bad-hex", "typed JSON", "bytes or a link are not a string of hex digit pairs"};
// clang-format on
}  // namespace reason

}  // namespace jsonassay
