#pragma once

#include <csignal>

namespace sublis::experiments {

/// While it lives, Ctrl-C says that the sweep or search can be resumed, and then ends the process
/// as usual. Nothing needs saving: each record is on disk already.
class InterruptNotice {
 public:
  InterruptNotice();
  InterruptNotice(const InterruptNotice&) = delete;
  InterruptNotice& operator=(const InterruptNotice&) = delete;
  ~InterruptNotice();

 private:
  struct sigaction before_ {};
};

}  // namespace sublis::experiments
