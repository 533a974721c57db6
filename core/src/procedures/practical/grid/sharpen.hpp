#pragma once

#include "procedures/practical/lines/grid_sample.hpp"

namespace sublis::detail {

/// A corner between two parts of an array, placed by a sample, cuts off what the sample missed: the
/// top of the left part and its end. This reads a few points in both places, and moves the corners
/// there. They are openings of `points`, which are some of those of `sample`.
///
/// Returns whether all borders proved clean. At any other, lines cross that the sample is too
/// coarse to show, and its corner stays.
bool sharpen(Worker& worker, const GridSample& sample, const Sample& points,
             std::span<Corner> corners);

}  // namespace sublis::detail
