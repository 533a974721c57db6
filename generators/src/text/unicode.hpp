#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

#include "storage/input_file.hpp"

namespace sublis::detail {

/// `bytes` as UTF-8, with U+FFFD for any that are invalid. Without an `encoding`, libmagic names
/// it.
Stream decoded(const Stream& bytes, const std::optional<std::string>& encoding);

inline bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](unsigned char c) { return c < 0x80; });
}

/// Without invisible marks, and with plain forms for the likes of a full-width digit and a no-break
/// space.
std::string plain_forms(std::string_view text);

/// The same in lower case.
std::string folded(std::string_view text);

/// Whether `word` is short for a time zone, as EST is.
bool is_zone_name(std::string_view word);

}  // namespace sublis::detail
