#include "process/peer.hpp"

#include <fmt/format.h>
#include <poll.h>

#include <algorithm>

namespace sublis::experiments {

using std::chrono::milliseconds;

Peer::Peer(std::vector<std::string> words, const std::filesystem::path& folder)
    : group_({std::move(words), folder, {input_.reader(), output_.writer(), errors_.writer()}}) {
  // The reader of its input stays open here, so that writing to a dead peer raises no SIGPIPE.
  output_.close_writer();
  errors_.close_writer();
  for (const int end : {input_.writer(), output_.reader(), errors_.reader()}) {
    ::fcntl(end, F_SETFL, O_NONBLOCK);
  }
}

std::string Peer::exchange(std::string line, const std::function<void()>& waiting) {
  outgoing_ = std::move(line) + '\n';
  sent_ = 0;
  while (sent_ < outgoing_.size() || !has_line()) {
    waiting();
    if (incoming_.size() - taken_ > most_unread_mb << 20) {
      throw PeerFault(fmt::format("flooded its output: it wrote more than {} MB {}", most_unread_mb,
                                  has_line() ? "without reading its input" : "on one line"));
    }
    if (pump(milliseconds(50))) continue;
    const auto fate =
        output_.reader() < 0 ? awaited_fate().value_or("closed its output") : group_.fate();
    if (fate) collect_last_line(*fate);
  }
  std::string answer = incoming_.substr(taken_, line_end_ - taken_);
  taken_ = ++line_end_;
  if (taken_ > incoming_.size() / 2) {
    incoming_.erase(0, taken_);
    taken_ = line_end_ = 0;
  }
  return answer;
}

void Peer::dismiss() {
  input_.close_writer();
  output_.close_reader();
  awaited_fate();
}

std::string Peer::end_of_stderr() {
  pump(milliseconds(0));
  return stderr_;
}

bool Peer::pump(milliseconds patience) {
  const int writer = sent_ < outgoing_.size() ? input_.writer() : -1;
  std::array<pollfd, 3> ends = {{{.fd = writer, .events = POLLOUT},
                                 {.fd = output_.reader(), .events = POLLIN},
                                 {.fd = errors_.reader(), .events = POLLIN}}};
  if (::poll(ends.data(), ends.size(), static_cast<int>(patience.count())) <= 0) return false;
  if (ends[0].revents != 0) {
    sent_ += std::max<ssize_t>(0, ::write(writer, &outgoing_[sent_], outgoing_.size() - sent_));
  }
  if (ends[2].revents != 0 && errors_.read_some(stderr_)) {
    stderr_.erase(0, stderr_.size() - std::min(stderr_.size(), kept_of_stderr));
  }
  return ends[1].revents != 0 && output_.read_some(incoming_);
}

std::optional<std::string> Peer::awaited_fate() {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(1);
  while (!group_.fate() && std::chrono::steady_clock::now() < deadline) pump(milliseconds(1));
  return group_.fate();
}

void Peer::collect_last_line(const std::string& fate) {
  sent_ = outgoing_.size();
  if (pump(milliseconds(0)) || has_line()) return;
  if (taken_ == incoming_.size() || fate != ProcessGroup::success)
    throw PeerFault(fate + " before it had answered");
  incoming_ += '\n';
}

bool Peer::has_line() {
  line_end_ = std::min(incoming_.find('\n', line_end_), incoming_.size());
  return line_end_ < incoming_.size();
}

}  // namespace sublis::experiments
