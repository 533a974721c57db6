#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "cli/status_line.hpp"
#include "workflows/listener.hpp"

namespace sublis::experiments {

/// Such as "[#####     ] 50/100 runs, 12 s left", within `columns`. With 0 columns it has no bar.
std::string progress_line(std::int64_t done, std::int64_t total, double seconds, int columns);

/// Shows a workflow's notes, and how far its runs are: as a bar on a terminal, and as a rare plain
/// line in a log.
class Progress : public Listener {
 public:
  explicit Progress(const Console& console) : console_(console) {}

  void note(const std::string& text) override { console_.note(text); }
  void warn(const std::string& text) override { console_.warning(text); }
  void begin(std::int64_t runs) override;
  void advance() override;
  void remark(const std::string& text) override { remark_ = "; " + text; }
  void end() override { line_.reset(); }

 private:
  void show(StatusLine& line) const;

  const Console& console_;
  std::int64_t total_ = 0;
  std::int64_t done_ = 0;
  std::optional<StatusLine> line_;
  std::string remark_;
};

}  // namespace sublis::experiments
