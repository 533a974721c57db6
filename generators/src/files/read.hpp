#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "storage/input_file.hpp"
#include "sublis/detail/shape.hpp"

namespace sublis::detail {

/// "npy", the raw formats such as "u32", "text" and "list".
const std::vector<std::string>& array_formats();

/// The names of the values of DateOrder.
const std::vector<std::string>& date_orders();

/// The format that the extension of `path` names, in any letter case; by default "text".
std::string format_named_by(const std::filesystem::path& path);

/// The array in `file`, as the checked settings of the `file` generator describe it.
/// Throws InputError; only one from a later read names the file.
Shape read_array(const InputFile& file, const Settings& settings);

/// What messages call the file at `path`.
inline std::string file_label(const std::string& path) {
  return path == "-" ? "standard input" : path;
}

}  // namespace sublis::detail
