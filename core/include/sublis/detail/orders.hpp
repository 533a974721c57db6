#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

#include "sublis/detail/parameter.hpp"
#include "sublis/order.hpp"

namespace sublis::detail {

/// In the order of the enumerators.
inline constexpr std::array<std::string_view, 4> order_names = {"non_decreasing", "increasing",
                                                                "non_increasing", "decreasing"};

/// Throws std::out_of_range for a value that is no enumerator.
inline std::string order_name(Order order) {
  return std::string(order_names.at(static_cast<std::size_t>(order)));
}

/// The declaration of `Options::order`.
inline Parameter order_parameter() {
  return {.name = "order",
          .type = ParameterType::choice,
          .help = "how a subsequence must go on; increasing and decreasing allow no ties",
          .choices = {order_names.begin(), order_names.end()},
          .fallback = order_name(Order::non_decreasing)};
}

/// Throws ParameterError for an unknown name.
inline Order order_named(const Setting& name) {
  const std::string known = to_text(checked(order_parameter(), name));
  return static_cast<Order>(std::ranges::find(order_names, known) - order_names.begin());
}

inline bool is_strict(Order order) {
  return order == Order::increasing || order == Order::decreasing;
}

inline bool is_falling(Order order) {
  return order == Order::non_increasing || order == Order::decreasing;
}

/// The order of the same direction that allows ties. The two agree on an array that has none.
inline Order with_ties(Order order) {
  return is_falling(order) ? Order::non_increasing : Order::non_decreasing;
}

}  // namespace sublis::detail
