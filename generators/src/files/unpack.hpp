#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string>

#include "storage/input_file.hpp"

namespace sublis::detail {

/// A small file can claim any size. One of `packed` bytes may unpack to this many.
inline std::size_t most_unpacked_bytes(std::size_t packed) {
  return std::max(std::size_t{4} << 30, 100 * packed);
}

struct Unpacked {
  Stream stream;
  std::string member;  ///< Its name in an archive. Empty for a file that was only compressed.
};

/// What is inside a compressed file, or an archive of one file; null for any other file. It has
/// been read to its end once, so it is whole and has at most `most` bytes. Throws InputError
/// otherwise.
std::optional<Unpacked> unpack(const Stream& file, std::size_t most);

/// Throws InputError.
[[noreturn]] void refuse_damaged(const char* cause);

/// Decodes gzip, whose checksums libarchive would not check.
Blocks gunzip(Blocks packed);

}  // namespace sublis::detail
