// The subcommands of jsonassay-reference. Each returns its exit status, or throws UsageError.
#pragma once

#include <string>
#include <vector>

namespace jsonassay {

struct ConvertArguments {
  std::string from;
  std::string to;
  std::string profile;
  std::vector<std::string> dictionaries;
  std::string file = "-";
};

struct AdapterArguments {
  bool stream = false;
  std::string file = "-";
};

int convert(const ConvertArguments& arguments);
int adapter(const AdapterArguments& arguments);
int serve();

}  // namespace jsonassay
