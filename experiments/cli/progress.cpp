#include "cli/progress.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <ostream>

#include "cli/text.hpp"
#include "runner/execute.hpp"

namespace sublis::experiments {
namespace {

constexpr const char* wipe_line = "\r\033[K";

}  // namespace

std::string progress_line(std::int64_t done, std::int64_t total, double seconds, int columns) {
  constexpr int room_for_text = 48;
  constexpr int widest_bar = 40;
  const double share = static_cast<double>(done) / static_cast<double>(total);
  std::string text = fmt::format("{}/{} runs", done, total);
  if (done > 0) text += ", " + duration_text(std::ceil(seconds / share - seconds)) + " left";

  const int width = std::min(columns - room_for_text, widest_bar);
  if (width <= 0) return text;
  return fmt::format("[{:<{}}] {}", std::string(static_cast<int>(share * width), '#'), width, text);
}

Progress::Progress(const Console& console, std::int64_t total) : console_(console), total_(total) {
  if (console_.terminal && total_ > 0) show(0);
}

Progress::~Progress() {
  if (console_.terminal && !console_.quiet) console_.err << wipe_line << std::flush;
}

void Progress::advance() {
  ++done_;
  const double seconds = seconds_since(start_);
  const double pause = console_.terminal ? 0.1 : 30;
  if (seconds - last_shown_ >= pause && done_ < total_) show(seconds);
}

void Progress::show(double seconds) {
  last_shown_ = seconds;
  if (!console_.terminal) {
    console_.note(progress_line(done_, total_, seconds, 0) + remark_);
  } else if (!console_.quiet) {
    const int columns = console_.columns - static_cast<int>(remark_.size());
    console_.err << wipe_line + progress_line(done_, total_, seconds, columns) + remark_
                 << std::flush;
  }
}

}  // namespace sublis::experiments
