// Rewriting a document in another format, for the command and for the library.
#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "judge/rulings.hpp"

namespace jsonassay {

// The input is bad, and then there is an offset; or the target cannot hold its value.
struct NotConverted : std::runtime_error {
  explicit NotConverted(const std::string& why, std::optional<std::size_t> where = std::nullopt,
                        std::string_view rule = "")
      : std::runtime_error(why), offset(where), clause(rule) {}

  std::optional<std::size_t> offset;
  std::string_view clause;
};

class Conversion {
 public:
  // A bridge has a codec and no rulings.
  struct Side {
    Rulings rulings;
    bool is_bridge = false;
    bool has_the_profile = false;
  };

  // It keeps a reference to the dictionaries. Throws UsageError.
  Conversion(const std::string& from, const std::string& to, const std::string& profile,
             const std::vector<std::string>& dictionaries);

  // Throws NotConverted. `changes` gets a sentence for each kind of change to the value.
  [[nodiscard]] std::string apply(std::string_view input,
                                  std::vector<std::string>* changes = nullptr) const;

 private:
  Side from_;
  Side to_;
  std::string target_;
};

}  // namespace jsonassay
