// Files and the standard streams.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace jsonassay {

// "-" is standard input. Throws UsageError if it cannot be read, LimitExceeded if it is too large.
std::string read_file(const std::string& path);
// The dictionaries in a folder, in the order of their names. An empty path has none.
std::vector<std::string> read_dictionary_folder(const std::string& folder);
// Throws UsageError for a file that is not a dictionary.
std::vector<std::string> read_dictionary_files(const std::vector<std::string>& paths);

// Nothing at the end of standard input.
std::optional<std::string> read_line();
std::string read_exactly(std::size_t count);
void write_out(std::string_view bytes);
void flush_out();
void report_error(const std::string& message);

}  // namespace jsonassay
