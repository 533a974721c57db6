#include "interpreter.hpp"

#include <unistd.h>

#include <atomic>
#include <chrono>
#include <future>
#include <stdexcept>
#include <thread>

namespace sublis::python {
namespace {

using Clock = std::chrono::steady_clock;

std::atomic<int> running_calls = 0;
std::atomic<bool> ending = false;   ///< Every call is to end.
std::atomic<bool> exiting = false;  ///< Only the main thread may start one.

/// On Linux it has the id of the process.
bool is_main_thread() {
  thread_local const bool is_main = ::gettid() == ::getpid();
  return is_main;
}

/// SystemExit ends a thread in silence.
[[noreturn]] void end_thread() {
  const py::gil_scoped_acquire gil;
  PyErr_SetNone(PyExc_SystemExit);
  throw py::error_already_set();
}

}  // namespace

Call::Call(bool keeps_gil) {
  if (exiting && !is_main_thread()) end_thread();
  ++running_calls;
  if (!keeps_gil) released_ = PyEval_SaveThread();
}

Call::~Call() {
  if (released_ != nullptr) PyEval_RestoreThread(released_);
  --running_calls;
}

void obey_interpreter() {
  if (ending) end_thread();
  if (!is_main_thread()) return;  // No other handles signals.
  // Taking the GIL from a busy thread costs 5 ms, so it is taken seldom.
  static Clock::time_point due;
  const Clock::time_point now = Clock::now();
  if (now < due) return;
  due = now + std::chrono::milliseconds(100);
  const py::gil_scoped_acquire gil;
  if (PyErr_CheckSignals() != 0) throw py::error_already_set();
}

void Interruptible::read(std::span<const Index> indices, std::span<Value> values) const {
  obey();
  array_.read(indices, values);
}

void Interruptible::read_range(Index first, std::span<Value> values) const {
  obey();
  array_.read_range(first, values);
}

std::span<const Value> Interruptible::view_range(Index first, std::span<Value> room) const {
  obey();
  return array_.view_range(first, room);
}

void Interruptible::supervise(const std::function<void()>& work) {
  std::future<void> done = std::async(std::launch::async, work);
  try {
    while (done.wait_for(std::chrono::milliseconds(50)) != std::future_status::ready) obey();
  } catch (...) {
    stopped_ = true;
    throw;  // The future waits for the work to end.
  }
  done.get();
}

void Interruptible::obey() const {
  if (stopped_) throw std::runtime_error("the call was interrupted");
  obey_interpreter();
}

void end_calls() {
  exiting = true;
  ending = true;
  const py::gil_scoped_release released;
  // A user's function may never return, and must not hold up the exit for ever.
  const Clock::time_point deadline = Clock::now() + std::chrono::seconds(10);
  while (running_calls > 0 && Clock::now() < deadline)
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  ending = false;
}

}  // namespace sublis::python
