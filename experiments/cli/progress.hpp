#pragma once

#include <cstdint>
#include <string>

#include "cli/status_line.hpp"

namespace sublis::experiments {

/// Such as "[#####     ] 50/100 runs, 12 s left", within `columns`. With 0 columns it has no bar.
std::string progress_line(std::int64_t done, std::int64_t total, double seconds, int columns);

/// Shows how far a sweep or a search is: as a bar on a terminal, and as a rare plain line in a log.
class Progress {
 public:
  Progress(const Console& console, std::int64_t total);

  /// Counts one run. Not for use from several threads at once.
  void advance();
  /// Sets a few words that follow the count.
  void remark(const std::string& text) { remark_ = "; " + text; }

 private:
  void show();

  const Console& console_;
  std::int64_t total_;
  std::int64_t done_ = 0;
  StatusLine line_;
  std::string remark_;
};

}  // namespace sublis::experiments
