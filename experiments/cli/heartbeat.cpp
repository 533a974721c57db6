#include "cli/heartbeat.hpp"

#include <cmath>

#include "cli/status_line.hpp"
#include "runner/execute.hpp"
#include "wording/record_text.hpp"
#include "wording/text.hpp"

namespace sublis::experiments {

Heartbeat::Heartbeat(const Console& console, std::function<std::string()> news) {
  if (console.quiet) return;
  const auto beat = [&console, news = std::move(news), ended = ended_.get_future().share()] {
    StatusLine line(console, console.news_pause);
    while (ended.wait_for(std::chrono::milliseconds(50)) == std::future_status::timeout) {
      if (!line.is_due()) continue;
      line.show(news() + " (" + duration_text(std::ceil(seconds_since(console.start))) + ")");
    }
  };
  // Where the system has no thread to spare, this never runs, and the work goes on unseen.
  thread_ = std::async(std::launch::async | std::launch::deferred, beat);
}

Heartbeat::Heartbeat(const Console& console, const Watch& watch)
    : Heartbeat(console,
                [&watch] { return progress_text(watch.reads(), watch.interval(), watch.size()); }) {
}

}  // namespace sublis::experiments
