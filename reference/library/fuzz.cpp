#include "jsonassay/fuzz.hpp"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <random>
#include <set>

#include "core/base_encoding.hpp"
#include "core/digest.hpp"
#include "library/corpus.hpp"
#include "library/subject.hpp"

namespace jsonassay::api {
namespace {

namespace fs = std::filesystem;

void say(const std::string& text) { static_cast<void>(std::fputs(text.c_str(), stderr)); }

// Parts of tokens, which splitting the vectors into tokens does not give.
constexpr std::string_view fragments =
    R"(\" \\ \/ \b \n \u \u00 \u0000 \u001f \u007f \u0080 \u07ff \u0800 \uffff \ud800 \udbff )"
    R"(\udc00 \udfff \ud83d\ude00 é € 😀 . 0. -0 e e- E+ e308 e-308 e-324 00000000 99999999 "": ":)";

std::string dictionary_of(const Grader& grader, const std::vector<Vector>& seeds) {
  constexpr std::size_t longest_word = 32;
  constexpr std::size_t in_enough_seeds = 3;
  std::set<std::string_view> words;
  for (std::size_t start = 0, end = 0; start < fragments.size(); start = end + 1) {
    end = std::min(fragments.find(' ', start), fragments.size());
    words.insert(fragments.substr(start, end - start));
  }
  std::map<std::string_view, std::size_t> uses;
  for (const Vector& seed : seeds) {
    std::set<std::string_view> tokens;
    for (const LabelledBytes& token : grader.tokens(seed.input)) tokens.insert(token.bytes);
    for (const std::string_view token : tokens) {
      if (token.size() <= longest_word && ++uses[token] == in_enough_seeds) words.insert(token);
    }
  }
  std::string text;
  for (const std::string_view word : words) {
    text += '"';
    for (const char byte : word) {
      const bool is_plain = byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
      text += is_plain ? std::string(1, byte) : "\\x" + to_hex({&byte, 1});
    }
    text += "\"\n";
  }
  return text;
}

// Another fuzzer may be reading the folder, so the file takes its name when it is whole.
void write_file(const fs::path& scratch, const fs::path& path, std::string_view bytes) {
  std::ofstream file(scratch, std::ios::binary);
  file << bytes;
  file.close();
  if (!file) throw std::runtime_error("cannot write " + scratch.string());
  fs::rename(scratch, path);
}

void write_seeds(const Grader& grader, const fs::path& folder) {
  fs::create_directories(folder / "seeds");
  fs::create_directories(folder / "corpus");
  const fs::path scratch = folder / ("unfinished-" + std::to_string(std::random_device()()));
  const std::vector<Vector> seeds = small_vectors(grader);
  for (const Vector& seed : seeds) {
    const fs::path path = folder / "seeds" / to_hex(sha256(seed.input).substr(0, 8));
    if (!fs::exists(path)) write_file(scratch, path, seed.input);
  }
  write_file(scratch, folder / "dictionary", dictionary_of(grader, seeds));
}

// Not when it is given files to run, is asked for help, or works on inputs that it has.
bool is_a_search(const std::vector<std::string>& arguments) {
  return std::none_of(arguments.begin() + 1, arguments.end(), [](const std::string& argument) {
    std::error_code missing;
    if (!argument.starts_with('-')) return !fs::is_directory(argument, missing);
    return argument.starts_with("-help") || argument.starts_with("-merge") ||
           argument.starts_with("-set_cover_merge") || argument.starts_with("-seed_inputs=");
  });
}

}  // namespace

FuzzTarget::FuzzTarget(std::string_view format, Implementation implementation,
                       TestOptions options) {
  const char* variable = std::getenv("JSONASSAY_KNOWN");  // NOLINT(concurrency-mt-unsafe)
  const std::string_view globs = variable != nullptr ? variable : "";
  for (std::size_t start = 0, end = 0; start < globs.size(); start = end + 1) {
    end = std::min(globs.find(';', start), globs.size());
    options.known.emplace_back(globs.substr(start, end - start));
  }
  try {
    subject_ = std::make_shared<Subject>(format, std::move(implementation), std::move(options));
    // Now, before libFuzzer would take a child that crashes for a finding.
    subject_->find_limits();
  } catch (const std::invalid_argument& error) {
    say(std::string("jsonassay: ") + error.what() + '\n');
    std::_Exit(2);
  }
}

void FuzzTarget::add_seeds(int* argc, char*** argv) const {
  static std::vector<std::string> arguments;
  static std::vector<char*> pointers;
  arguments.assign(*argv, *argv + *argc);
  if (arguments.empty() || !is_a_search(arguments)) return;

  const std::string folder =
      "jsonassay-fuzz/" + subject_->format + '-' + std::string(to_string(subject_->options.op));
  try {
    write_seeds(subject_->grader(), folder);
  } catch (const std::runtime_error& error) {
    say(std::string("jsonassay: searching with no seeds and no dictionary: ") + error.what() +
        ". To have them, run it in a folder that you can write to.\n");
    return;
  }
  const auto lacks = [&](const auto& test) {
    return std::none_of(arguments.begin() + 1, arguments.end(), test);
  };
  // libFuzzer saves what it learns in the first folder, and only reads the others.
  if (lacks([](const std::string& word) { return !word.starts_with('-'); })) {
    arguments.push_back(folder + "/corpus");
  }
  if (lacks([&](const std::string& word) { return word == folder + "/seeds"; })) {
    arguments.push_back(folder + "/seeds");
  }
  if (lacks([](const std::string& word) { return word.starts_with("-dict="); })) {
    arguments.push_back("-dict=" + folder + "/dictionary");
  }
  pointers.clear();
  for (std::string& argument : arguments) pointers.push_back(argument.data());
  pointers.push_back(nullptr);
  *argc = static_cast<int>(arguments.size());
  *argv = pointers.data();
}

void FuzzTarget::check(std::string_view input) const {
  const Grader& grader = subject_->grader();
  if (!grader.may_be_given(input)) return;
  const Trial trial = subject_->try_input({"from the fuzzer", "", "", std::string(input)}, false);
  if (!trial.fails(subject_->options) || trial.is_known(subject_->options)) return;
  say('\n' + show_trial(grader, trial) + show_field("known as", {trial.signature()}) +
      "To search past it, add that to JSONASSAY_KNOWN, whose globs are separated by "
      "semicolons.\n\n");
  std::abort();
}

}  // namespace jsonassay::api
