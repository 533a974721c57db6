#pragma once

#include <chrono>
#include <string>

#include "cli/console.hpp"

namespace sublis::experiments {

/// News of a long job: one line that is redrawn on a terminal, and a rare plain line in a log.
class StatusLine {
 public:
  /// A log gets a line at most once in `log_pause` seconds.
  StatusLine(const Console& console, double log_pause) : console_(console), log_pause_(log_pause) {}
  StatusLine(const StatusLine&) = delete;
  StatusLine& operator=(const StatusLine&) = delete;
  /// Wipes the line.
  ~StatusLine();

  [[nodiscard]] double seconds() const;
  /// Whether the last news is old enough to be replaced.
  [[nodiscard]] bool is_due() const;
  void show(const std::string& text);

 private:
  const Console& console_;
  double log_pause_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double last_shown_ = 0;
  bool drawn_ = false;
};

}  // namespace sublis::experiments
