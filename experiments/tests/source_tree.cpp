// The one file that names the checkout, and so the one that a compiler cache cannot reuse.

#include "tests/source_tree.hpp"

std::filesystem::path sublis::experiments::in_source_tree(const std::filesystem::path& path) {
  return SUBLIS_SOURCE_DIR / path;
}
