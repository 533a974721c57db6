#pragma once

#include <memory>

#include "bounds/bound.hpp"
#include "procedures/main/classifier.hpp"

namespace sublis::detail {

/// `classifier->estimate()`, whose walks are also bet on for `lower`, a bound on LIS / n. That
/// draws its later walks from the same classifier. See docs/interval.md, step 2.
double estimate_and_bet(const std::shared_ptr<Classifier>& classifier, Bound& lower);

}  // namespace sublis::detail
