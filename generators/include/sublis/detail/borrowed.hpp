#pragma once

#include <memory>
#include <string>
#include <string_view>

#include "sublis/oracle.hpp"

namespace sublis::detail {

/// An element of a borrowed array that has no place in an order.
class BadElement : public InputError {
 public:
  /// `problem` is a literal, such as "is NaN".
  BadElement(Index index, const char* problem)
      : InputError("the element at index " + std::to_string(index) + " " + problem),
        index_(index),
        problem_(problem) {}

  [[nodiscard]] Index index() const { return index_; }
  [[nodiscard]] const char* problem() const { return problem_; }

 private:
  Index index_;
  const char* problem_;
};

/// The `size` elements that lie `stride` bytes apart from `first` on, which must outlive the array.
/// `type` is as NumPy writes it, such as "<f4". They are decoded as those of a .npy file are, when
/// they are read, and a read may throw BadElement. Throws InputError for a type that has no order.
/// If the memory `is_mapped` from a file, a scattered read fetches only its own page.
std::shared_ptr<const Oracle> borrowed_array(const char* first, std::string_view type, Index size,
                                             Index stride, bool is_mapped = false);

}  // namespace sublis::detail
