#include "cli/status_line.hpp"

#include <ostream>

#include "runner/execute.hpp"

namespace sublis::experiments {
namespace {

constexpr const char* wipe_line = "\r\033[K";

}  // namespace

StatusLine::~StatusLine() {
  if (drawn_) console_.err << wipe_line << std::flush;
}

double StatusLine::seconds() const { return seconds_since(start_); }

bool StatusLine::is_due() const {
  return seconds() - last_shown_ >= (console_.terminal ? 0.1 : log_pause_);
}

void StatusLine::show(const std::string& text) {
  last_shown_ = seconds();
  if (!console_.terminal) {
    console_.note(text);
  } else if (!console_.quiet) {
    console_.err << wipe_line + text << std::flush;
    drawn_ = true;
  }
}

}  // namespace sublis::experiments
