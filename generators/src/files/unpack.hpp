#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "sublis/errors.hpp"

namespace sublis::detail {

/// An unpacked file is held in memory, and a small one can claim any size.
inline constexpr std::size_t most_unpacked_bytes = std::size_t{1} << 30;

/// Whether `bytes` start as a gzip, bzip2, xz, zstd, zip or tar file does.
bool is_packed(std::string_view bytes);

class DamagedArchive : public InputError {
 public:
  using InputError::InputError;
};

struct Unpacked {
  std::string bytes;
  std::string name;  ///< Of the member of an archive. Empty for a file that was only compressed.
};

/// Removes one layer of packing. An archive must hold one file. Throws DamagedArchive, or another
/// InputError, as for more than `most` bytes.
Unpacked unpack(std::string_view bytes, std::size_t most = most_unpacked_bytes);

}  // namespace sublis::detail
