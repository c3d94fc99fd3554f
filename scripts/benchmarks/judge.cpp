// judge-benchmark FILE ROUNDS, where FILE has a document on each line. For each round it prints the
// CPU seconds that judging nlohmann_json's round trips took, then those that they took themselves.
#include <ctime>
#include <fstream>
#include <iostream>
#include <jsonassay/jsonassay.hpp>
#include <nlohmann/json.hpp>

static double cpu_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

int main(int argc, char** argv) {
  if (argc != 3) return 2;
  std::vector<std::string> inputs;
  std::ifstream file(argv[1]);
  for (std::string line; std::getline(file, line);) inputs.push_back(line);

  for (int round = std::stoi(argv[2]); round > 0; --round) {
    std::vector<std::string> outputs;
    const double start = cpu_seconds();
    for (const std::string& input : inputs) outputs.push_back(nlohmann::json::parse(input).dump());
    const double middle = cpu_seconds();
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      const jsonassay::Grade grade = jsonassay::judge("json", inputs[i], outputs[i]);
      if (grade.result > jsonassay::Result::noted) {
        std::cerr << "document " << i << " did not pass: " << grade.reason << '\n';
        return 2;
      }
    }
    std::cout << cpu_seconds() - middle << ' ' << middle - start << '\n';
  }
}
