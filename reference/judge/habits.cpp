#include "judge/habits.hpp"

#include "formats/json_reader.hpp"

namespace jsonassay {

std::string habit_probe(const Setup& setup, Op op, std::string_view name) {
  // Some writers indent only objects, and some only what does not fit on a line.
  const std::string line = '"' + std::string(30, 'a') + '"';
  const std::string nested = R"([{"a":[{"a":[[)" + line + ',' + line + ',' + line + "]]}]}]";
  const std::string text = name == habit::indents ? nested : "[1e400]";
  if (op != Op::encode) return setup.rulings.adapt_json ? setup.rulings.adapt_json(text) : text;
  Notes ignored;
  return setup.bridge.write(read_json(text, {}, ignored), {});
}

bool shows_habit(std::string_view name, std::string_view output) {
  std::string text(output);
  std::erase(text, '\0');  // it may be UTF-16 or UTF-32
  const auto holds = [&](const std::string& part) { return text.find(part) != std::string::npos; };
  if (name == habit::indents) return holds("\n  ") || holds("\n\t\t");
  return holds(std::string(400, '0'));
}

}  // namespace jsonassay
