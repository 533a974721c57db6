#pragma once

#include <pybind11/pybind11.h>

#include "sublis/estimate.hpp"

namespace sublis::python {

namespace py = pybind11;

// Options, settings and results cross the border as dicts. The module `_options` makes the first
// two, of plain values, and `_results` takes the last.

Settings settings_of(const py::dict& given);
py::dict dict_of(const Settings& settings);

/// Throws InputError. The options may hold a Python function, so they end under the GIL.
Options options_of(const py::dict& given);

py::dict dict_of(const Result& result);

}  // namespace sublis::python
