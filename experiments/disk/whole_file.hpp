#pragma once

#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>

#include "sublis/detail/output.hpp"

namespace sublis::experiments {

/// Empty if the file cannot be read.
inline std::string read_whole(const std::filesystem::path& path) {
  std::ostringstream text;
  text << std::ifstream(path, std::ios::binary).rdbuf();
  return text.str();
}

/// A reader sees the old contents or the new.
inline void write_whole(const std::filesystem::path& path, std::string_view text) {
  detail::Replacement file(path);
  file.write(text);
  file.commit();
}

}  // namespace sublis::experiments
