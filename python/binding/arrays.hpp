#pragma once

#include <pybind11/pybind11.h>

#include <memory>
#include <span>
#include <vector>

#include "sublis/detail/input_files.hpp"
#include "sublis/oracle.hpp"

namespace sublis::python {

namespace py = pybind11;

/// An array for the library to read. It may hold Python objects, so it ends under the GIL.
struct Array {
  std::shared_ptr<const Oracle> oracle;
  bool distinct = false;                      ///< As `Instance::distinct`.
  bool calls_python = false;                  ///< Each read takes the GIL.
  std::shared_ptr<detail::InputFiles> files;  ///< Of an instance.
};

/// Reads a `Stored` of the module `_elements` in place. Its memory `is_mapped` if it is a file's.
Array stored_array(const py::tuple& stored, bool read_whole, bool is_mapped);

/// `function` takes the bytes of a batch of indices, and returns a `Stored` of as many values.
Array computed_array(Index size, py::function function);

/// Indices and values cross the border as the bytes of 64-bit integers.
py::bytearray bytes_of(std::span<const std::int64_t> numbers);
std::vector<std::int64_t> numbers_in(const py::bytes& bytes);

}  // namespace sublis::python
