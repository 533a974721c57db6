#pragma once

#include <pybind11/pybind11.h>

#include <optional>

namespace sublis::python {

namespace py = pybind11;

// How a long call shares the interpreter: with other threads, with Ctrl-C, and with its exit.

/// The span of one call into the library. It starts and ends under the GIL.
class Call {
 public:
  explicit Call(bool keeps_gil);
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;
  ~Call();

 private:
  std::optional<py::gil_scoped_release> released_;
};

/// For a call to ask often whether it may go on. Throws what a signal's handler raises, such as
/// KeyboardInterrupt; and SystemExit once the interpreter is exiting. It needs no GIL.
void obey_interpreter();

/// For Python's `atexit`: ends the calls of daemon threads, and lets them start no more. Python
/// would otherwise kill such a thread in the midst of C++, which crashes the process.
void end_calls();

}  // namespace sublis::python
