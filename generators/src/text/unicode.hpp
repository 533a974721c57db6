#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "files/input_file.hpp"

namespace sublis::detail {

/// `bytes` as UTF-8, with U+FFFD for any that are invalid. Without an `encoding`, libmagic names
/// it.
Stream decoded(const Stream& bytes, const std::optional<std::string>& encoding);

/// In lower case, without invisible marks, and with plain forms for the likes of a full-width digit
/// and a no-break space.
std::string folded(std::string_view text);

/// Whether `word` is short for a time zone, as EST is.
bool is_zone_name(std::string_view word);

}  // namespace sublis::detail
