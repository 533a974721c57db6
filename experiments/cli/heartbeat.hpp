#pragma once

#include <functional>
#include <future>
#include <string>

#include "cli/console.hpp"
#include "runner/watch.hpp"

namespace sublis::experiments {

/// While it lives, a thread of its own shows `news` with the time that the command has taken. So
/// even a step that never reports shows that it goes on. Nothing else may write to the console
/// meanwhile.
class Heartbeat {
 public:
  Heartbeat(const Console& console, std::function<std::string()> news);
  /// The news is how far the run on `watch` has come.
  Heartbeat(const Console& console, const Watch& watch);
  Heartbeat(const Heartbeat&) = delete;
  Heartbeat& operator=(const Heartbeat&) = delete;
  ~Heartbeat() { ended_.set_value(); }

 private:
  std::promise<void> ended_;
  std::future<void> thread_;  ///< Its destructor waits for the thread.
};

}  // namespace sublis::experiments
