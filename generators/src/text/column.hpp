#pragma once

#include <functional>

#include "storage/loaded.hpp"
#include "text/entries.hpp"

namespace sublis::detail {

/// The array in a text.
struct Column {
  Values values;
  Keys keys = Keys::of_signed;
  Reading reading;
  /// Goes through the elements in the same bytes again.
  std::function<void(const Stream&, const TakeWritten&)> reread;
};

/// Reads the entries under each convention that `options` leave open and that can read them all.
/// Throws InputError if there is none, or if two give different orders.
Column read_column(const Text& text, const Entries& entries, const TextOptions& options);

/// Whether any two elements compare alike in both.
bool have_same_order(Values& one, Values& other);

}  // namespace sublis::detail
