// An implementation that is wrong on about a third of its inputs, for the test that the command and
// both libraries agree. It takes its format, profile and operation from the environment.
//
//   library-subject --stream   answers the stream protocol
//   library-subject --grades   prints each vector, its answer and the C++ library's grade
#include <cstdlib>
#include <functional>
#include <iostream>
#include <jsonassay/jsonassay.hpp>

namespace {

using jsonassay::Op;

std::string variable(const char* name) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): there is one thread
  return value != nullptr ? value : "";
}

struct Subject {
  std::string format = variable("JSONASSAY_FORMAT");
  jsonassay::Options options;

  Subject() {
    options.profile = variable("JSONASSAY_PROFILE");
    options.via = variable("JSONASSAY_VIA");
    options.decimals = format == "json-d" ? "bid" : "";
    for (const Op op : {Op::validate, Op::decode, Op::encode}) {
      if (jsonassay::to_string(op) == variable("JSONASSAY_OP")) options.op = op;
    }
  }

  std::optional<std::string> answer(const std::string& input) const try {
    // What the command asks before the vectors is short, and must be answered well.
    const std::size_t habit = input.size() <= 16 ? 0 : std::hash<std::string>()(input) % 6;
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

}  // namespace

int main(int argc, char** argv) {
  std::ios::sync_with_stdio(false);
  const Subject subject;
  if (argc == 2 && std::string_view(argv[1]) == "--grades") {
    for (const jsonassay::Vector& vector : jsonassay::vectors(subject.format, subject.options)) {
      const std::optional<std::string> output = subject.answer(vector.input);
      const jsonassay::Grade grade =
          jsonassay::judge(subject.format, vector.input, output, subject.options);
      reply(vector.id);
      reply(vector.input);
      reply(output);
      reply(std::string(jsonassay::to_string(grade.result)));
      reply(grade.clause);
      reply(grade.reason);
    }
    return 0;
  }
  for (std::string line; std::getline(std::cin, line);) {
    std::string input(std::stoul(line), '\0');
    std::cin.read(input.data(), static_cast<std::streamsize>(input.size()));
    reply(subject.answer(input));
    std::cout.flush();
  }
}
