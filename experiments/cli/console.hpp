#pragma once

#include <chrono>
#include <iosfwd>
#include <string_view>

namespace sublis::experiments {

/// Results go to `out`; progress and messages go to `err`.
struct Console {
  std::ostream& out;
  std::ostream& err;
  bool terminal = false;  ///< Whether `err` can redraw a line.
  bool colour = false;    ///< Whether `err` may be coloured.
  int columns = 80;       ///< The width of `err`.
  bool quiet = false;
  double news_pause = 3;  ///< The seconds between the lines that a single run writes to a log.
  std::chrono::steady_clock::time_point start =
      std::chrono::steady_clock::now();  ///< Of the command.

  /// A line that --quiet leaves out.
  void note(std::string_view message) const;
  void warning(std::string_view message) const;
  void error(std::string_view message) const;
};

/// Standard output and standard error, with regard to TERM and NO_COLOR.
Console standard_console();

}  // namespace sublis::experiments
