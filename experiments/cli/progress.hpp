#pragma once

#include <chrono>
#include <cstdint>
#include <string>

#include "cli/console.hpp"

namespace sublis::experiments {

/// Such as "[#####     ] 50/100 runs, 12 s left", within `columns`. With 0 columns it has no bar.
std::string progress_line(std::int64_t done, std::int64_t total, double seconds, int columns);

/// Shows how far a sweep or a search is: as a bar on a terminal, and as a rare plain line in a log.
class Progress {
 public:
  Progress(const Console& console, std::int64_t total);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  /// Wipes the bar.
  ~Progress();

  /// Counts one run. Not for use from several threads at once.
  void advance();
  /// Sets a few words that follow the count.
  void remark(const std::string& text) { remark_ = "; " + text; }

 private:
  void show(double seconds);

  const Console& console_;
  std::int64_t total_;
  std::int64_t done_ = 0;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  double last_shown_ = 0;
  std::string remark_;
};

}  // namespace sublis::experiments
