#pragma once

#include <optional>

#include "text/cell.hpp"

namespace sublis::detail {

/// A date as it was written, which may not exist.
struct WrittenDate {
  std::optional<Index> year;  ///< None in "Jan 15 10:00:00 2024", where it follows the time.
  Index month = 0;
  Index day = 1;
  bool short_year = false;

  /// Since 1970. A year of two digits lies from 1969 to 2068.
  [[nodiscard]] std::optional<Index> days() const;
};

/// Takes a date in digits, or with the English name of its month, and any weekday before it.
std::optional<WrittenDate> take_date(Scanner& scanner, DateOrder order);

}  // namespace sublis::detail
