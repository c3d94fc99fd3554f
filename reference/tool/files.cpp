#include "tool/files.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <system_error>

#include "formats/bcd.hpp"
#include "formats/json_reader.hpp"
#include "judge/show.hpp"

namespace jsonassay {
namespace {

[[noreturn]] void fail(const std::string& action) {
  throw UsageError("cannot " + action + ": " + std::generic_category().message(errno));
}

std::string read_to_end(std::FILE* file, const std::string& path, std::size_t expected_size) {
  std::string bytes;
  bytes.reserve(expected_size);
  std::array<char, 1 << 16> block;  // NOLINT(*-member-init): fread fills it
  while (std::feof(file) == 0) {
    const std::size_t count = std::fread(block.data(), 1, block.size(), file);
    if (std::ferror(file) != 0) fail("read " + printable_path(path));
    check_size(bytes.size() + count);
    bytes.append(block.data(), count);
  }
  return bytes;
}

}  // namespace

std::string read_file(const std::string& path) {
  if (path == "-") return read_to_end(stdin, "standard input", 0);
  const auto close = [](std::FILE* file) { static_cast<void>(std::fclose(file)); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"));
  if (!file) fail("read " + printable_path(path));
  std::error_code not_a_regular_file;
  const std::uintmax_t size = std::filesystem::file_size(path, not_a_regular_file);
  if (not_a_regular_file) return read_to_end(file.get(), path, 0);
  check_size(size);
  return read_to_end(file.get(), path, size);
}

std::vector<std::string> read_dictionary_folder(const std::string& folder) {
  std::vector<std::string> paths;
  std::error_code no_such_folder;
  for (const auto& entry : std::filesystem::directory_iterator(folder, no_such_folder)) {
    if (entry.is_regular_file()) paths.push_back(entry.path());
  }
  std::ranges::sort(paths);
  std::vector<std::string> dictionaries;
  for (const std::string& path : paths) {
    std::string bytes = read_file(path);
    if (read_dictionary(bytes)) dictionaries.push_back(std::move(bytes));
  }
  return dictionaries;
}

std::vector<std::string> read_dictionary_files(const std::vector<std::string>& paths) {
  std::vector<std::string> dictionaries;
  for (const std::string& path : paths) {
    dictionaries.push_back(read_file(path));
    if (!read_dictionary(dictionaries.back())) {
      throw UsageError(printable_path(path) +
                       " is not a dictionary; give a file of JSON-C definitions (tags C4 to C6, "
                       "each with a code and a binary string) and nothing else");
    }
  }
  return dictionaries;
}

std::optional<std::string> read_line() {
  std::string line;
  for (int byte = getchar_unlocked(); byte != '\n'; byte = getchar_unlocked()) {
    if (byte == EOF) return std::nullopt;
    line += static_cast<char>(byte);
  }
  return line;
}

std::string read_exactly(std::size_t count) {
  std::string bytes(count, '\0');
  if (std::fread(bytes.data(), 1, count, stdin) != count) {
    throw UsageError("the input ended inside a request");
  }
  return bytes;
}

void write_out(std::string_view bytes) {
  if (std::fwrite(bytes.data(), 1, bytes.size(), stdout) != bytes.size()) fail("write the output");
}

void flush_out() {
  if (std::fflush(stdout) != 0) fail("write the output");
}

void report_error(const std::string& message) {
  static_cast<void>(std::fputs((message + '\n').c_str(), stderr));
}

}  // namespace jsonassay
