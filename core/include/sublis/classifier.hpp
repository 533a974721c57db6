#pragma once

#include <cstdint>
#include <memory>

#include "sublis/estimate.hpp"
#include "sublis/oracle.hpp"

namespace sublis {

/// The paper's Classify: says of any index whether it is *good*. On every array, and for every seed
/// and parameter setting, the good indices form one subsequence in `Options::order`. It is fixed by
/// the array and the options alone, and `estimate` of the same algorithm estimates its length.
class Classifier {
 public:
  /// `array` must outlive the classifier, and not change. The algorithm is basic, improved, guided,
  /// exact or auto. `exact`, which `auto` is on short arrays, reads the whole array at the first
  /// call and gives a true LIS. `threads` and the options for an interval are not used. Throws
  /// InputError for a bad algorithm or parameter, for `certify`, and for more than one of
  /// `repeats`: those two do not fix one subsequence.
  explicit Classifier(const Oracle& array, const Options& options = {});
  explicit Classifier(const Oracle&& array, const Options& options = {}) = delete;
  Classifier(Classifier&& other) noexcept;
  Classifier& operator=(Classifier&& other) noexcept;
  ~Classifier();

  /// Takes polylogarithmically many reads, unless a strict order needs ranks (see
  /// `Result::ranked`). Any thread may call it; the calls take turns. `Options::limits` holds for
  /// each call. Throws LimitExceeded, after which further calls are in order; and InputError for an
  /// index outside the array, or for a strict order that cannot be served.
  [[nodiscard]] bool is_good(Index index) const;

  /// All reads so far.
  [[nodiscard]] std::int64_t queries() const;

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace sublis
