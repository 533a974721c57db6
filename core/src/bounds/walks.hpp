#pragma once

#include <memory>
#include <vector>

#include "bounds/bound.hpp"
#include "procedures/main/classifier.hpp"

namespace sublis::detail {

/// The `scores` of a classifier, as shares of n.
std::vector<double> as_shares(Classifier& classifier, std::span<const double> scores);

/// Its weighted walks, as a source for a bound on LIS / n.
Source::Draw walks_of(const std::shared_ptr<Classifier>& classifier);

/// `classifier->estimate()`, whose walks are also bet on for `lower`, a bound on LIS / n. That
/// draws its later walks from the same classifier. See docs/proofs.md, step 2.
double estimate_and_bet(const std::shared_ptr<Classifier>& classifier, Bound& lower);

}  // namespace sublis::detail
