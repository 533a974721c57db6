#include "runtime/budget.hpp"

#include "sublis/errors.hpp"

namespace sublis::detail {

void Budget::charge_queries(std::int64_t count) {
  // The clock costs as much as a few reads, so look at it once in 2^12 of them.
  const std::int64_t before = queries();
  if ((before >> 12) != ((before + count) >> 12)) check_time();
  if (static_cast<double>((queries_ += count) + forfeited_) > limits_.queries) {
    throw LimitExceeded("queries", queries_ -= count);
  }
}

void Budget::charge_memory(std::int64_t bytes) {
  const std::int64_t total = bytes_ += bytes;
  if (static_cast<double>(total) > limits_.memory_mb * 0x1p20) {
    release_memory(bytes);
    throw LimitExceeded("memory_mb", queries());
  }
  for (std::int64_t peak = peak_bytes_; peak < total;) {
    if (peak_bytes_.compare_exchange_weak(peak, total)) break;
  }
}

void Budget::check_time() const {
  if (limits_.seconds != Limits::none && seconds() > limits_.seconds) {
    throw LimitExceeded("seconds", queries());
  }
}

std::int64_t Budget::restart() {
  start_ = std::chrono::steady_clock::now();
  forfeited_ = 0;
  return queries_.exchange(0);
}

double Budget::seconds() const {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
}

bool within_reads(Budget& budget, double reads, const std::function<void()>& work) {
  const double allowed = budget.spent() + reads;
  try {
    const Budget::Cap cap(budget, allowed);
    work();
    return true;
  } catch (const LimitExceeded& stop) {
    if (stop.limit() != "queries" || allowed > budget.limits().queries) throw;
    budget.forfeit_up_to(allowed);
    return false;
  }
}

}  // namespace sublis::detail
