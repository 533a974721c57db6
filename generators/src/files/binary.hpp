#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "storage/bytes.hpp"
#include "sublis/detail/shape.hpp"

namespace sublis::detail {

/// Where the elements of a binary file lie, and what they are.
struct BinaryLayout {
  std::string type;  ///< As NumPy writes it, without the byte order: "i8", "f4", ...
  bool big_endian = false;
  Index size = 0;
  Index start = 0;   ///< In bytes.
  Index stride = 0;  ///< In bytes.
};

/// The bytes in an element of `type`, or null if it cannot be read.
std::optional<Index> element_width(std::string_view type);

/// The layout of a file of `bytes` bytes in a raw format such as "u32".
/// Throws InputError if it ends within an element.
BinaryLayout raw_layout(std::string_view format, Index bytes);

/// An array that decodes its elements as they are read. A read that meets an element with no place
/// in an order throws InputError, naming `name` and the position.
Shape binary_array(std::shared_ptr<const Bytes> bytes, const BinaryLayout& layout,
                   std::string name);

}  // namespace sublis::detail
