#include "cli/progress.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "wording/text.hpp"

namespace sublis::experiments {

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

void Progress::begin(std::int64_t runs) {
  total_ = runs;
  done_ = 0;
  StatusLine& line = line_.emplace(console_, /*log_pause=*/30);
  if (console_.terminal && total_ > 0) show(line);
}

void Progress::advance() {
  if (line_ && ++done_ < total_ && line_->is_due()) show(*line_);
}

void Progress::show(StatusLine& line) const {
  const int columns = console_.terminal ? console_.columns - static_cast<int>(remark_.size()) : 0;
  line.show(progress_line(done_, total_, line.seconds(), columns) + remark_);
}

}  // namespace sublis::experiments
