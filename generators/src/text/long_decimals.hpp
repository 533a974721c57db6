#pragma once

#include <span>
#include <string_view>

#include "files/number.hpp"

namespace sublis::detail {

/// `numbers` are `numerals` as rounded. If they do not compare as the numerals do, digit for digit,
/// it replaces them by the numerals' ranks and returns true.
bool rank_if_rounded_alike(std::span<Number> numbers, std::span<const std::string_view> numerals,
                           bool decimal_comma);

}  // namespace sublis::detail
