#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

#include "sublis/detail/parameter.hpp"
#include "sublis/instance.hpp"

namespace sublis::detail {

class InputFiles;
struct Shape;

/// An entry of the registry.
struct Generator {
  std::string name;
  std::string help;
  std::vector<Parameter> parameters;
  /// Builds the array from checked settings, which hold a "seed" if `parameters` declares one, and
  /// adds to them the defaults that it derives. Throws ParameterError.
  std::function<Shape(Settings&)> make;
  /// In place of `make`, for an array that reads a file or has parts that may.
  std::function<Shape(Settings&, InputFiles&)> assemble;
  /// Whether such an array is random even where its parts are not.
  bool mixes_at_random = false;
};

/// Every generator that can be named, "file" included.
const std::vector<Generator>& generators();

/// Writes `array` in the format that the extension of `path` names.
/// Throws InputError, and leaves no file, if the format cannot hold the values exactly.
void write_array(const Oracle& array, const std::filesystem::path& path);

}  // namespace sublis::detail
