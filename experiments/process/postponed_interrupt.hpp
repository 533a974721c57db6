#pragma once

#include <atomic>
#include <csignal>

namespace sublis::experiments {

/// While it lives, Ctrl-C is only noted. It takes effect when this ends, and so after the
/// destructors that clean up.
class PostponedInterrupt {
 public:
  PostponedInterrupt() {
    ::sigaction(SIGINT, nullptr, &before_);
    if (before_.sa_handler != SIG_IGN) std::signal(SIGINT, [](int /*signal*/) { is_due = true; });
  }
  PostponedInterrupt(const PostponedInterrupt&) = delete;
  PostponedInterrupt& operator=(const PostponedInterrupt&) = delete;
  ~PostponedInterrupt() {
    ::sigaction(SIGINT, &before_, nullptr);
    if (is_due.exchange(false)) std::raise(SIGINT);
  }

  static inline std::atomic<bool> is_due = false;

 private:
  struct sigaction before_ {};
};

}  // namespace sublis::experiments
