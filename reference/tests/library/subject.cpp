// An implementation that is wrong on about a third of its inputs, for the test that the command and
// both libraries agree. It takes its format, profile and operation from the environment.
//
//   library-subject --stream          answers the stream protocol
//   library-subject --grades PREFIX   prints each such vector, its answer and what `judge` says
//   library-subject --tests PREFIX    prints each such test of a Suite, and its result
//
// With SUBJECT_LIMITS set it makes no mistakes, and has limits inside the core instead.
#include <algorithm>
#include <cstdlib>
#include <functional>
#include <iostream>
#include <jsonassay/suite.hpp>

namespace {

using jsonassay::Op;

std::string variable(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): there is one thread
  return value != nullptr ? value : "";
}

int nesting(std::string_view text) {
  int depth = 0;
  int deepest = 0;
  bool in_string = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '"') in_string = !in_string;
    if (in_string && text[i] == '\\') ++i;
    if (in_string) continue;
    if (text[i] == '[' || text[i] == '{') deepest = std::max(deepest, ++depth);
    if (text[i] == ']' || text[i] == '}') --depth;
  }
  return deepest;
}

struct Mistaken {
  std::string format = variable("JSONASSAY_FORMAT");
  bool has_limits = !variable("SUBJECT_LIMITS").empty();
  jsonassay::TestOptions options;

  Mistaken() {
    options.profile = variable("JSONASSAY_PROFILE");
    options.via = variable("JSONASSAY_VIA");
    for (const Op op : {Op::validate, Op::decode, Op::encode}) {
      if (jsonassay::to_string(op) == variable("JSONASSAY_OP")) options.op = op;
    }
  }

  std::optional<std::string> answer(const std::string& input) const try {
    if (has_limits && (input.size() > 150'000 || nesting(input) > 12)) return std::nullopt;
    // What the command asks before the vectors is short, and must be answered well.
    const std::size_t habit =
        has_limits || input.size() <= 16 ? 0 : std::hash<std::string>()(input) % 6;
    if (habit == 1) return input;
    const std::string bridge = options.via.empty() ? "typed-json" : options.via;
    std::string output =
        jsonassay::convert(input, options.op == Op::encode ? bridge : format,
                           options.op == Op::decode ? bridge : format, options.profile);
    if (habit == 2 && !output.empty()) output[output.size() / 2] ^= 1;
    return output;
  } catch (const jsonassay::Rejected&) {
    return std::nullopt;
  }
};

void reply(const std::optional<std::string>& bytes) {
  std::cout << (bytes ? "ok " : "reject ") << bytes.value_or("").size() << '\n'
            << bytes.value_or("");
}

void print_grades(const Mistaken& subject, std::string_view prefix) {
  jsonassay::Options probed = subject.options;
  probed.decimals = subject.format == "json-d" ? "bid" : "";
  for (const jsonassay::Vector& vector : jsonassay::vectors(subject.format, subject.options)) {
    if (vector.id.rfind(prefix, 0) != 0) continue;
    const std::optional<std::string> output = subject.answer(vector.input);
    const auto describe = [&](const jsonassay::Options& options) {
      const jsonassay::Grade grade =
          jsonassay::judge(subject.format, vector.input, output, options);
      return std::string(to_string(grade.result)) + ' ' + grade.clause + ' ' + grade.reason;
    };
    const std::string grade = describe(subject.options);
    reply(vector.id);
    reply(vector.input);
    reply(output);
    reply(grade);
    reply(probed.decimals.empty() ? grade : describe(probed));
  }
}

void print_tests(const Mistaken& subject, std::string_view prefix) {
  const auto function = [&](std::string_view input) { return subject.answer(std::string(input)); };
  const jsonassay::Suite suite(subject.format, function, subject.options);
  for (const std::string& id : suite.ids()) {
    if (id.rfind(prefix, 0) != 0) continue;
    reply(id);
    reply(std::string(to_string(suite.run(id).result)));
  }
}

void answer_stream(const Mistaken& subject) {
  for (std::string line; std::getline(std::cin, line);) {
    std::string input(std::stoul(line), '\0');
    std::cin.read(input.data(), static_cast<std::streamsize>(input.size()));
    reply(subject.answer(input));
    std::cout.flush();
  }
}

}  // namespace

int main(int argc, char** argv) {
  std::ios::sync_with_stdio(false);
  const Mistaken subject;
  if (argc < 3) {
    answer_stream(subject);
  } else if (std::string_view(argv[1]) == "--grades") {
    print_grades(subject, argv[2]);
  } else {
    print_tests(subject, argv[2]);
  }
}
