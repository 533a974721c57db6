#pragma once

#include <functional>
#include <optional>

#include "algorithms/repeats.hpp"
#include "bounds/bracket.hpp"
#include "bounds/term.hpp"

namespace sublis::detail {

/// What a narrowing is to achieve. All lengths are shares of n.
struct Aim {
  /// The answers that these bounds on the LIS prove.
  std::function<Range(Range bounds)> proved;
  /// About how far a bound may lie from this answer.
  std::function<double(double answer)> tolerance;
  /// Whether the answer should stay at the estimate for as long as that is not costly.
  bool keeps_estimate = true;
};

/// The one rule by which `certify` and `interval` spend their reads. It works in stages, each with
/// twice the reads of the last. If the present walks and terms promise to reach the aim within
/// those, a stage draws them until they do. Otherwise it first seeks a better design or classifier.
/// No choice that is made here can make the bounds wrong more often.
class Narrowing {
 public:
  /// The algorithm of `plan` has a `target`. It makes its estimates as `job`.
  Narrowing(Bracket& bracket, const Plan& plan, const Job& job, Aim aim);

  /// Runs the plan, and bets on its walks.
  void estimate();
  /// In place of that: goes on from an estimate whose walks were bet on.
  void start_from(const Repeat& estimate);

  /// Returns true once the aim is reached, and false once `affords` refuses a stage's reads.
  bool run(const std::function<bool(double reads)>& affords);

  /// The run whose classifier gives the walks, if there is one yet. Further walks refine its
  /// estimate.
  [[nodiscard]] const std::optional<Repeat>& best() const { return best_; }
  /// The reads of all estimates that were made or tried here.
  [[nodiscard]] std::int64_t estimate_reads() const { return estimate_reads_; }

 private:
  /// The estimate.
  [[nodiscard]] double share() const;
  [[nodiscard]] double tolerance() const { return aim_.tolerance(share()); }
  /// How far these bounds are from proving an answer within the leeway; 0 if they do.
  [[nodiscard]] double shortfall(double kept, double lost) const;
  /// The same, but negative by what they have to spare.
  [[nodiscard]] double signed_shortfall(double kept, double lost) const;
  [[nodiscard]] double shortfall() const;
  [[nodiscard]] double promised_shortfall(double reads) const;
  [[nodiscard]] bool is_done() const;
  /// Whether so many reads of terms would do more than as many of walks.
  [[nodiscard]] bool terms_do_more(double reads) const;

  void run_stage(double reads, bool is_last);
  void set_leeway(double reads);
  void seek_design(double reads);
  /// `gained` is how much this stage's design has raised the mean loss.
  void seek_classifier(double reads, double gained);
  /// These two return false if the stage does not warrant a try.
  bool try_rough(double reads);
  bool try_stronger(double reads, double gained);
  /// Runs `plan`, and takes its classifier if that promises more. Returns the reads that it took,
  /// or null if it was broken off at `reads`.
  std::optional<double> try_classifier(const Plan& plan, double reads);
  /// Draws many batches if the stage's `reads` promise to be enough, or if no stage follows it, and
  /// otherwise a few.
  void draw(double reads, bool is_last);

  Bracket& bracket_;
  Bound& kept_;
  Bound& lost_;
  const Plan& plan_;
  const Job& job_;
  double n_;
  Aim aim_;
  std::optional<Repeat> best_;
  double first_share_ = 0;  ///< The first estimate.
  Design design_;
  std::int64_t estimate_reads_ = 0;
  double leeway_ = 0;  ///< How far the answer may lie from the estimate.
  int tries_ = 0;      ///< At a design or a classifier. Each has random bits of its own.
  int raises_ = 0;
  /// The reads that a stage needs to try a stronger estimate, and a rough one.
  double price_of_raising_ = 0;
  double price_of_rough_ = 0;
};

}  // namespace sublis::detail
