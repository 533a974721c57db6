#pragma once

#include <pybind11/pybind11.h>

#include <atomic>
#include <functional>
#include <span>

#include "sublis/oracle.hpp"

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
  PyThreadState* released_ = nullptr;  ///< Set while the GIL is given up.
};

/// For a call to ask often whether it may go on. Throws what a signal's handler raises, such as
/// KeyboardInterrupt; and SystemExit once the interpreter is exiting. It needs no GIL.
void obey_interpreter();

/// A view of an array whose reads `obey_interpreter`.
class Interruptible final : public Oracle {
 public:
  explicit Interruptible(const Oracle& array) : array_(array) {}

  [[nodiscard]] Index size() const override { return array_.size(); }
  [[nodiscard]] bool was_read_whole() const override { return array_.was_read_whole(); }
  void read(std::span<const Index> indices, std::span<Value> values) const override;
  void read_range(Index first, std::span<Value> values) const override;
  [[nodiscard]] std::span<const Value> view_range(Index first,
                                                  std::span<Value> room) const override;

  /// Does `work`, which reads this array from several threads, while the calling thread only
  /// obeys. If it took a share, it would heed no signal while it waited for the others.
  void supervise(const std::function<void()>& work);

 private:
  void obey() const;

  const Oracle& array_;
  std::atomic<bool> stopped_ = false;
};

/// For Python's `atexit`: ends the calls of daemon threads, and lets them start no more. Python
/// would otherwise kill such a thread in the midst of C++, which crashes the process.
void end_calls();

}  // namespace sublis::python
