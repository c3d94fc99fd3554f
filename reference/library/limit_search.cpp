// The steps are those of the driver's scoring/ladders.py and scoring/limits.py, which give the
// reasons. A test holds the two to the same results.
#include "library/limit_search.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include "generate/limit_cases.hpp"
#include "judge/judge.hpp"
#include "judge/measures.hpp"
#include "library/corpus.hpp"

namespace jsonassay::api {
namespace {

using Amounts = std::vector<std::size_t>;

struct Sample {
  Amounts amounts;  // empty if the document says nothing about limits; it is then not run
  bool accepted = false;
  bool rejected = false;
  bool timed_out = false;
  bool fails = false;
};

// The last rung of a ladder that is accepted, the next, and every shape at and above them.
struct Edge {
  std::string_view limit;
  Amounts accepted;
  Amounts refused;
  std::vector<Sample> samples;
};

struct Threshold {
  const Edge* edge;
  std::size_t measure;
  std::size_t value;

  [[nodiscard]] bool is_passed_by(const Amounts& amounts, std::size_t slack = 0) const {
    return !amounts.empty() && amounts[measure] > value + slack;
  }
  [[nodiscard]] bool explains(const Sample& sample) const {
    return sample.rejected && is_passed_by(sample.amounts);
  }
};

class Search {
 public:
  Search(const Grader& grader, const Caller& caller) : grader_(grader), caller_(caller) {}

  std::vector<Threshold> find() {
    const auto& unlimited = grader_.setup->rulings.unlimited;
    for (const Ladder& ladder : ladders()) {
      if (std::ranges::count(unlimited, ladder.limit) == 0) climb(ladder);
    }
    for (const Edge& edge : edges_) add_thresholds(edge);
    drop_refuted();
    if (thresholds_.empty()) return {};
    run_vectors_past_thresholds();
    drop_refuted();
    return without_the_explained(best_unit_of_each_edge());
  }

 private:
  Sample run(const std::string& input, Amounts amounts) {
    if (amounts.empty()) return {};
    const Trial trial = try_input(grader_, caller_, {"", "", "", input});
    const Reply& reply = trial.reply;
    Sample sample{std::move(amounts), reply.output.has_value(), reply.is_rejection(),
                  reply.ending == Reply::Ending::timed_out, trial.grade.result == Result::fail};
    if (sample.accepted) accepted_.push_back(sample.amounts);
    return sample;
  }

  Sample run_rung(const Ladder& ladder, std::size_t shape, std::size_t height) {
    const std::string input = grader_.rung(ladder, shape, height);
    return run(input, grader_.measure(input));
  }

  void climb(const Ladder& ladder) {
    std::size_t low = ladder.lowest;
    std::size_t high = ladder.highest;
    Sample at_high = run_rung(ladder, 0, high);
    if (at_high.accepted || at_high.amounts.empty()) return;
    Sample at_low = run_rung(ladder, 0, low);
    if (!at_low.accepted) return;
    for (int hangs = 0; high > low + 1 && hangs < 2;) {
      const std::size_t height =
          high > 4 * low ? static_cast<std::size_t>(std::sqrt(low * high)) : (low + high) / 2;
      Sample sample = run_rung(ladder, 0, height);
      hangs += sample.timed_out ? 1 : 0;
      (sample.accepted ? low : high) = height;
      (sample.accepted ? at_low : at_high) = sample;
    }
    if (high != low + 1 || !at_high.rejected) return;

    std::set<std::size_t> around;
    for (const std::size_t height :
         {low, low + 1, low + 2, low + (low / 5), (2 * low) + 1, 3 * low, (4 * low) + 3}) {
      around.insert(std::min(height, ladder.highest));
    }
    Edge edge{ladder.limit, at_low.amounts, at_high.amounts};
    for (std::size_t shape = 0; shape < ladder.shapes.size(); ++shape) {
      for (const std::size_t height : around) {
        edge.samples.push_back(run_rung(ladder, shape, height));
        if (shape == 0 && edge.samples.back().accepted != (height == low)) return;
      }
    }
    edges_.push_back(std::move(edge));
  }

  void add_thresholds(const Edge& edge) {
    for (std::size_t place = 0; place < measures().size(); ++place) {
      const Measure& row = measures()[place];
      if (row.limit == edge.limit &&
          edge.refused[place] > std::max(edge.accepted[place], row.floor)) {
        thresholds_.push_back({&edge, place, edge.refused[place] - 1});
      }
    }
  }

  void drop_refuted() {
    std::erase_if(thresholds_, [&](const Threshold& threshold) {
      return std::ranges::any_of(accepted_, [&](const Amounts& amounts) {
        return threshold.is_passed_by(amounts, measures()[threshold.measure].slack);
      });
    });
  }

  void run_vectors_past_thresholds() {
    for (const Vector& vector : vectors(grader_.format, grader_.options)) {
      const Amounts amounts = grader_.measure(vector.input);
      if (std::ranges::any_of(thresholds_, [&](auto& t) { return t.is_passed_by(amounts); })) {
        vectors_.push_back(run(vector.input, amounts));
      }
    }
  }

  [[nodiscard]] std::ptrdiff_t count_explained(const Threshold& threshold, bool only_fails) const {
    const auto counts = [&](const Sample& sample) {
      return threshold.explains(sample) && (sample.fails || !only_fails);
    };
    return std::ranges::count_if(threshold.edge->samples, counts) +
           std::ranges::count_if(vectors_, counts);
  }

  [[nodiscard]] std::vector<Threshold> best_unit_of_each_edge() const {
    std::vector<Threshold> best;
    for (const Threshold& threshold : thresholds_) {
      if (best.empty() || best.back().edge != threshold.edge) {
        best.push_back(threshold);
      } else if (count_explained(threshold, false) > count_explained(best.back(), false)) {
        best.back() = threshold;
      }
    }
    return best;
  }

  // Leaves out those that another limit explains, and those beyond the core or declared.
  [[nodiscard]] std::vector<Threshold> without_the_explained(std::vector<Threshold> best) const {
    std::vector<Threshold> found;
    for (auto place = std::ssize(best) - 1; place >= 0; --place) {
      const Threshold threshold = best[place];
      if (std::ranges::any_of(best, [&](const Threshold& other) {
            return other.edge != threshold.edge && other.is_passed_by(threshold.edge->refused);
          })) {
        best.erase(best.begin() + place);
      } else if (count_explained(threshold, true) > 0) {
        found.push_back(threshold);
      }
    }
    return found;
  }

  const Grader& grader_;
  const Caller& caller_;
  std::vector<Edge> edges_;
  std::vector<Threshold> thresholds_;
  std::vector<Amounts> accepted_;
  std::vector<Sample> vectors_;
};

}  // namespace

Grader with_found_limits(const Grader& grader, const Caller& caller) {
  Setup setup = *grader.setup;
  Search search(grader, caller);
  for (const Threshold& threshold : search.find()) {
    setup.limits.found.push_back({grader.inner_op(), threshold.measure, threshold.value});
  }
  Grader informed = grader;
  informed.setup = std::make_shared<const Setup>(std::move(setup));
  return informed;
}

}  // namespace jsonassay::api
