#include <condition_variable>
#include <future>
#include <mutex>
#include <tuple>

#include "text/entries.hpp"

namespace sublis::detail {
namespace {

/// Entries with their own copy of the text. It has its cache lines to itself.
class alignas(64) EntryBatch {
 public:
  void add(const Entry& entry) {
    texts_.append(entry.text.data(), entry.text.size());
    places_.emplace_back(texts_.size(), entry.line, entry.column, entry.empty_above);
  }

  [[nodiscard]] bool is_full() const {
    return texts_.size() + 16 * places_.size() >= std::size_t{1} << 20;
  }

  /// Empties the batch. Returns false if `visit` did.
  bool hand_to(const VisitEntry& visit) {
    std::size_t start = 0;
    for (const auto& [end, line, column, empty_above] : places_) {
      if (!visit({{texts_.data() + start, end - start}, line, column, empty_above})) return false;
      start = end;
    }
    texts_.clear();
    places_.clear();
    return true;
  }

 private:
  std::string texts_;
  std::vector<std::tuple<std::size_t, Index, Index, Index>> places_;
};

/// Visits one batch at a time on a thread, which starts with the first.
class Visitor {
 public:
  explicit Visitor(const VisitEntry& visit) : visit_(visit) {}
  Visitor(const Visitor&) = delete;
  Visitor& operator=(const Visitor&) = delete;
  ~Visitor() { close(); }

  /// Exchanges `batch` for an empty one. Returns false if the visits have ended.
  bool take(EntryBatch& batch) {
    if (!visits_.valid()) visits_ = std::async(std::launch::async, [this] { return work(); });
    if (!await_idle()) return false;
    std::swap(batch, batch_);
    set(State::busy);
    return true;
  }

  /// Visits the `last` batch too. Returns false if a visit did, and throws if one did.
  bool finish(EntryBatch& last) {
    close();
    return (!visits_.valid() || visits_.get()) && last.hand_to(visit_);
  }

 private:
  enum class State { idle, busy, ended };

  void set(State state) {
    const std::scoped_lock lock(mutex_);
    state_ = state;
    changed_.notify_all();
  }

  State await_other_than(State state) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return state_ != state; });
    return state_;
  }

  bool await_idle() { return await_other_than(State::busy) == State::idle; }

  void close() {
    await_idle();
    set(State::ended);
  }

  bool work() {
    const auto end = [](Visitor* self) { self->set(State::ended); };
    const std::unique_ptr<Visitor, decltype(end)> ender(this, end);
    for (; await_other_than(State::idle) == State::busy; set(State::idle)) {
      if (!batch_.hand_to(visit_)) return false;
    }
    return true;
  }

  EntryBatch batch_;
  const VisitEntry& visit_;
  std::mutex mutex_;
  std::condition_variable changed_;
  State state_ = State::idle;
  std::future<bool> visits_;  ///< It is last, so that it is waited for first.
};

}  // namespace

Walk walk_ahead(const Entries& entries, const Text& text, const VisitEntry& visit) {
  Visitor visitor(visit);
  EntryBatch batch;
  Walk walk;
  try {
    walk = entries.walk(text, [&](const Entry& entry) {
      batch.add(entry);
      return !batch.is_full() || visitor.take(batch);
    });
  } catch (const InputError&) {
    if (visitor.finish(batch)) throw;
    return walk;
  }
  visitor.finish(batch);
  return walk;
}

}  // namespace sublis::detail
