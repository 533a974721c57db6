#pragma once

#include <array>
#include <string_view>

#include "sublis/estimate.hpp"

namespace sublis::experiments {

/// What a run is asked to find and to prove. A config sets it for all algorithms, and an entry for
/// its own.
struct Question {
  static constexpr std::array<std::string_view, 4> keys = {"interval", "certify", "confidence",
                                                           "order"};

  bool interval = false;
  bool certify = false;
  double confidence = Options{}.confidence;
  Order order = Options{}.order;
  /// A default answer, as that of "auto" is. It follows from the algorithm, and is no key.
  bool is_default = false;

  /// Whether its answer must be exact or certified.
  [[nodiscard]] bool needs_proof() const { return certify || is_default; }

  /// The value of each of `keys`.
  [[nodiscard]] Settings settings() const;

  /// This, with those of `keys` that `given` has. Throws ParameterError for a bad value.
  [[nodiscard]] Question overridden_by(const Settings& given) const;
  /// As a run takes it: a proof implies `interval`, and without one the confidence is the
  /// default.
  [[nodiscard]] Question settled() const;

  /// `certify`, `confidence`, `order` and `auto`, where they are not the default. Ids and stored
  /// cells leave them out otherwise, and so equal those of results that had no such keys.
  [[nodiscard]] Settings extras() const;
};

}  // namespace sublis::experiments
