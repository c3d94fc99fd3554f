#include "tool/registry.hpp"

#include <algorithm>
#include <vector>

#include "judge/formats.hpp"
#include "judge/show.hpp"

namespace jsonassay {

std::span<const RegisteredFormat> registered_formats() {
  static const std::vector<RegisteredFormat> formats = {
      {json_format(), json_dialect()},
      {canonical_json_format(), canonical_json_dialect()},
      {jcs_format(), jcs_dialect()},
      {matrix_json_format(), matrix_json_dialect()},
      {olpc_json_format(), olpc_json_dialect()},
      {dag_json_format(), dag_json_dialect()},
      {memodb_json_format(), memodb_json_dialect()},
      {json_b_format(), bcd_dialect(Level::b)},
      {json_c_format(), bcd_dialect(Level::c)},
      {json_d_format(), bcd_dialect(Level::d)},
  };
  return formats;
}

const RegisteredFormat& find_format(std::string_view name) {
  std::string known;
  for (const RegisteredFormat& entry : registered_formats()) {
    if (entry.format.name == name) return entry;
    known.append(known.empty() ? "" : ", ").append(entry.format.name);
  }
  throw UsageError("there is no format '" + printable(name) + "'; choose from " + known);
}

bool has_profile(const Format& format, std::string_view profile) {
  return std::ranges::count(format.profiles, profile, &Profile::name) != 0;
}

Rulings find_rulings(std::string_view format, std::string_view profile) {
  const Format& found = find_format(format).format;
  if (profile.empty() || has_profile(found, profile)) return found.rulings(profile);
  std::string known;
  for (const Profile& other : found.profiles)
    known.append(known.empty() ? "" : ", ").append(other.name);
  throw UsageError(std::string(format) + " has no profile '" + printable(profile) + "'; " +
                   (known.empty() ? "leave out --profile" : "choose from " + known));
}

}  // namespace jsonassay
