#include "core/normal_form.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "core/unicode.hpp"

namespace jsonassay {
namespace {

using CodePoint = utf8proc_int32_t;

// Everything below U+0300, whose first byte is CC, is in NFC wherever it stands.
bool is_below_the_marks(std::string_view text) {
  return std::ranges::all_of(text, [](unsigned char byte) { return byte < 0xCC; });
}

int combining_class(CodePoint code_point) {
  return utf8proc_get_property(code_point)->combining_class;
}

// Scripts are added in planes 0 and 1.
bool may_be_assigned_later(CodePoint code_point) {
  return code_point < 0x20000 && utf8proc_category(code_point) == UTF8PROC_CATEGORY_CN &&
         !is_noncharacter(static_cast<char32_t>(code_point));
}

// The marks up to U+034E are as old as normalisation itself.
bool depends_on_version(CodePoint code_point) {
  return may_be_assigned_later(code_point) ||
         (code_point > 0x34E && combining_class(code_point) != 0);
}

std::vector<CodePoint> code_points_of(std::string_view text) {
  std::vector<CodePoint> code_points;
  while (!text.empty()) code_points.push_back(static_cast<CodePoint>(take_code_point(text)));
  return code_points;
}

std::string text_of(std::span<const CodePoint> code_points) {
  std::string text;
  for (const CodePoint each : code_points) append_code_point(text, static_cast<char32_t>(each));
  return text;
}

// NFD. utf8proc's own sort of the marks takes quadratic time.
std::vector<CodePoint> decomposed(std::string_view text) {
  std::vector<CodePoint> result;
  for (const CodePoint code_point : code_points_of(text)) {
    std::array<CodePoint, 8> parts{};
    const auto count = utf8proc_decompose_char(code_point, parts.data(), std::ssize(parts),
                                               UTF8PROC_DECOMPOSE, nullptr);
    result.insert(result.end(), parts.begin(), parts.begin() + count);
  }
  for (auto run = result.begin(); run != result.end();) {
    run = std::find_if(run, result.end(), combining_class);
    const auto end = std::find_if_not(run, result.end(), combining_class);
    std::ranges::stable_sort(run, end, {}, combining_class);
    run = end;
  }
  return result;
}

}  // namespace

std::string to_nfc(std::string_view text) {
  if (is_below_the_marks(text)) return std::string(text);
  constexpr auto compose = static_cast<utf8proc_option_t>(UTF8PROC_COMPOSE | UTF8PROC_STABLE);
  std::vector<CodePoint> parts = decomposed(text);
  std::string composed;
  for (auto piece = parts.begin(); piece != parts.end();) {
    // U+11A7 composes with nothing, but utf8proc 2.8 lets a Hangul syllable swallow it.
    const auto end = std::find(piece + 1, parts.end(), 0x11A7);
    composed += text_of({piece, piece + utf8proc_normalize_utf32(&*piece, end - piece, compose)});
    piece = end;
  }
  return composed;
}

std::string without_version_differences(std::string_view text) {
  if (is_below_the_marks(text) || std::ranges::none_of(code_points_of(text), depends_on_version)) {
    return std::string(text);
  }
  // One unassigned code point stands for each run of them, with the marks around it.
  constexpr CodePoint stand_in = 0x378;
  const auto joins_a_run = [](CodePoint code_point) {
    return may_be_assigned_later(code_point) || combining_class(code_point) != 0;
  };
  const std::vector<CodePoint> parts = decomposed(text);
  std::vector<CodePoint> kept;
  for (auto run = parts.begin(); run != parts.end();) {
    const auto end = std::max(run + 1, std::find_if_not(run, parts.end(), joins_a_run));
    if (std::any_of(run, end, may_be_assigned_later)) {
      kept.push_back(stand_in);
    } else {
      kept.insert(kept.end(), run, end);
    }
    run = end;
  }
  return text_of(kept);
}

}  // namespace jsonassay
