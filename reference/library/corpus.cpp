#include "library/corpus.hpp"

#include <algorithm>
#include <mutex>
#include <nlohmann/json.hpp>

#include "core/base_encoding.hpp"
#include "core/unicode.hpp"

namespace jsonassay::api {
namespace {

using nlohmann::json;

constexpr std::size_t small_input = 4096;

json parse(const EmbeddedFile& file) { return json::parse(file.begin, file.end); }

std::string text_of(const json& fields, const char* name) {
  return fields.value(name, std::string());
}

void append_escape(std::string& bytes, char32_t code_point) {
  if (code_point > 0xFFFF) {
    append_escape(bytes, 0xD800 + ((code_point - 0x10000) >> 10));
    append_escape(bytes, 0xDC00 + (code_point & 0x3FF));
    return;
  }
  const std::string unit{static_cast<char>(code_point >> 8), static_cast<char>(code_point)};
  bytes.append("\\u").append(to_hex(unit));
}

std::string expand(const json& form) {
  std::string once = text_of(form, "text") + from_hex(text_of(form, "hex")).value_or("");
  if (form.contains("parts")) {
    for (const json& part : form.at("parts")) once += expand(part);
  }
  if (form.contains("code_points")) {
    const auto append = text_of(form, "spell") == "escape" ? append_escape : append_code_point;
    const auto first = form.at("code_points").at(0).get<std::uint32_t>();
    const auto last = form.at("code_points").at(1).get<std::uint32_t>();
    const auto step = form.value("step", 1U);
    for (char32_t point = first; point <= last; point += step) append(once, point);
  }
  std::string bytes;
  for (auto times = form.value("times", 1U); times > 0; --times) bytes += once;
  return bytes;
}

struct Entry {
  std::string id;
  std::string origin;                   // the format that it was written for
  json fields;                          // null for a large vector
  const EmbeddedFile* large = nullptr;  // which is read when it is needed
};

struct Corpus {
  json clauses = json::array();
  std::vector<Entry> entries;
};

// "json/sizes.large.long-name.json" holds "json/sizes/long-name".
void add_file(const std::string& origin, const EmbeddedFile& file, std::vector<Entry>& entries) {
  const std::string_view path = file.path;
  std::string id(path.substr(0, path.rfind(".json")));
  constexpr std::string_view mark = ".large.";
  if (const std::size_t at = id.find(mark); at != std::string::npos) {
    entries.push_back({id.replace(at, mark.size(), "/"), origin, json(), &file});
    return;
  }
  json topic = parse(file);
  for (json& fields : topic.at("vectors")) {
    id = text_of(fields, "id");
    entries.push_back({id, origin, std::move(fields)});
  }
}

// The format's own vectors, then those of the formats that it includes.
Corpus load(std::string_view format) {
  Corpus corpus;
  std::vector<std::string> origins{std::string(format)};
  for (std::size_t next = 0; next < origins.size(); ++next) {
    const std::string origin = origins[next];
    for (const EmbeddedFile& file : embedded_files()) {
      const std::string_view path = file.path;
      if (!path.starts_with(origin + '/') || !path.ends_with(".json")) continue;
      if (!path.ends_with("/clauses.json")) {
        add_file(origin, file, corpus.entries);
        continue;
      }
      json index = parse(file);
      if (origin == format) corpus.clauses = index.at("clauses");
      for (const json& included : index["includes"]) {
        const auto name = included.get<std::string>();
        if (std::ranges::count(origins, name) == 0) origins.push_back(name);
      }
    }
  }
  return corpus;
}

const Corpus& corpus_of(std::string_view format) {
  static std::mutex mutex;
  static std::map<std::string, Corpus> loaded;
  const std::scoped_lock lock(mutex);
  const auto [place, is_new] = loaded.try_emplace(std::string(format));
  if (is_new) place->second = load(format);
  return place->second;
}

// The field that is the vector's input here, if it has one.
const char* input_field(const json& fields, bool is_own, Op op) {
  if (!is_own && !fields.value("shared", true)) return nullptr;
  if (op != Op::encode) return fields.contains("input") ? "input" : nullptr;
  const bool wanted = !fields.contains("input") || fields.value("encode", false);
  return wanted && fields.contains("value") ? "value" : nullptr;
}

std::optional<Vector> make_vector(const Grader& grader, const Entry& entry,
                                  std::size_t longest = SIZE_MAX) {
  const json file = entry.large != nullptr ? parse(*entry.large) : json();
  const json& fields = entry.large != nullptr ? file.at("vectors").at(0) : entry.fields;
  const Options& options = grader.options;
  const bool is_own = entry.origin == grader.format;
  const char* field = input_field(fields, is_own, options.op);
  if (field == nullptr) return std::nullopt;
  std::optional<std::string> input = expand(fields.at(field));
  if (input->size() > longest) return std::nullopt;
  if (!is_own || !options.profile.empty() || !options.via.empty()) {
    input = grader.prepare(*input, entry.origin == "json");
  }
  if (!input) return std::nullopt;
  return Vector{entry.id, text_of(fields, "clause"), text_of(fields, "why"), std::move(*input)};
}

}  // namespace

std::vector<std::string> vector_ids(std::string_view format, Op op) {
  std::vector<std::string> ids;
  for (const Entry& entry : corpus_of(format).entries) {
    if (entry.large != nullptr ||
        input_field(entry.fields, entry.origin == format, op) != nullptr) {
      ids.push_back(entry.id);
    }
  }
  return ids;
}

std::optional<Vector> find_vector(const Grader& grader, std::string_view id) {
  for (const Entry& entry : corpus_of(grader.format).entries) {
    if (entry.id == id) return make_vector(grader, entry);
  }
  throw std::invalid_argument(grader.format + " has no vector " + std::string(id));
}

std::vector<Vector> small_vectors(const Grader& grader) {
  std::vector<Vector> found;
  for (const Entry& entry : corpus_of(grader.format).entries) {
    if (entry.large != nullptr) continue;
    if (auto vector = make_vector(grader, entry, small_input)) found.push_back(std::move(*vector));
  }
  return found;
}

std::vector<Vector> vectors(std::string_view format, const Options& options) {
  const Grader& grader = Grader::of(format, options);
  std::vector<Vector> found;
  for (const Entry& entry : corpus_of(format).entries) {
    if (auto vector = make_vector(grader, entry)) found.push_back(std::move(*vector));
  }
  return found;
}

std::optional<Clause> find_clause(std::string_view format, std::string_view id) {
  for (const json& clause : corpus_of(format).clauses) {
    if (text_of(clause, "id") != id) continue;
    const char* reading = clause.value("our_reading", false) ? ", our reading" : "";
    return Clause{text_of(clause, "section") + reading, text_of(clause, "rule")};
  }
  return std::nullopt;
}

const std::vector<std::string>& dictionaries() {
  static const std::vector<std::string> all = [] {
    std::vector<std::string> found;
    for (const EmbeddedFile& file : embedded_files()) {
      if (std::string_view(file.path).starts_with("dictionaries/")) {
        found.emplace_back(file.begin, file.end);
      }
    }
    return found;
  }();
  return all;
}

}  // namespace jsonassay::api
