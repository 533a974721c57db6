#pragma once

namespace sublis {

/// How each element of a subsequence must compare with the one before it.
enum class Order {
  non_decreasing,  ///< At least as large. This is what the paper calls increasing.
  increasing,      ///< Larger.
  non_increasing,  ///< At most as large.
  decreasing       ///< Smaller.
};

}  // namespace sublis
