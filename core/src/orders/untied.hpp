#pragma once

#include <exception>
#include <memory>
#include <string>

#include "runtime/budget.hpp"
#include "sublis/errors.hpp"
#include "sublis/oracle.hpp"
#include "sublis/order.hpp"

// The estimators let a chain pass through equal values. To forbid that, they are given keys that
// compare as the values do, and among equal values fall with the index. The non-decreasing
// subsequences of the keys are then exactly the strictly increasing ones of the array.
//
// A key has 64 bits. The index takes the low ones, and the rest hold a code for the value.

namespace sublis::detail {

/// Thrown where a value has no code. No wrong key is ever given out.
class NoRoomForValue : public std::exception {};

/// What the user is told where that ends a run of `algorithm`.
InputError no_room_error(const std::string& algorithm, Order order);

/// The reads that set the window.
inline constexpr int window_sample_size = 256;

/// Keys whose code is the value's place in a window, which a small sample of `array` sets. Both
/// this and each read may throw NoRoomForValue. The sample is charged to `budget`.
std::unique_ptr<Oracle> untied_by_window(const Oracle& array, Budget& budget);

/// The longest array that may be ranked: its values take 512 MB.
inline constexpr Index most_ranked = Index{1} << 26;

/// Keys whose code is the value's rank, which always has room. All of `array` is read first, and
/// those reads and the table of values are charged to `budget`.
std::unique_ptr<Oracle> untied_by_rank(const Oracle& array, Budget& budget);

}  // namespace sublis::detail
