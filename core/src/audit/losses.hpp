#pragma once

#include "procedures/main/classifier.hpp"
#include "sublis/detail/diagnosis.hpp"

namespace sublis::detail {

/// Follows an LIS of the whole array through every box of `classifier`, which gave `estimate`.
/// It reads the array up to once for each halving, and holds it in memory.
Diagnosis diagnosis_of(Classifier& classifier, double estimate);

}  // namespace sublis::detail
