#pragma once

#include <algorithm>
#include <optional>

#include "text/scanner.hpp"

namespace sublis::detail {

inline constexpr Index nanoseconds_a_second = 1'000'000'000;

inline bool may_name_a_zone(std::string_view word) {
  return word.size() <= 5 && std::ranges::all_of(word, [](char c) { return c >= 'A' && c <= 'Z'; });
}

/// A reading of a clock or a stopwatch, to the nanosecond.
struct Clock {
  Index minutes = 0;
  Index nanoseconds = 0;        ///< Within the minute, which may have a leap second.
  bool two_fields = false;      ///< As in 12:10, with nothing that tells the units.
  std::optional<Index> offset;  ///< Of its zone, in minutes ahead of UTC.
  std::string_view zone_name;   ///< Such as EST, which gives no offset for sure.
};

/// Takes 13:05, 26:10:00.25, 1:05 PM or 13:05+01:00; if `compact`, also 130509. `scanner` is
/// unspecified after a failure.
std::optional<Clock> take_clock(Scanner& scanner, bool minutes_first, bool compact);

}  // namespace sublis::detail
