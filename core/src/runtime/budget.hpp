#pragma once

#include <algorithm>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <utility>

#include "sublis/limits.hpp"

namespace sublis::detail {

/// Holds one run to its limits. The run's threads share it. Each check throws LimitExceeded.
class Budget {
 public:
  /// Lowers the limit on reads for as long as it lives. No other thread may be reading when it
  /// starts or ends.
  class Cap {
   public:
    Cap(Budget& budget, double queries)
        : limit_(budget.limits_.queries),
          before_(std::exchange(limit_, std::min(limit_, queries))) {}
    Cap(const Cap&) = delete;
    Cap& operator=(const Cap&) = delete;
    ~Cap() { limit_ = before_; }

   private:
    double& limit_;
    double before_;
  };

  explicit Budget(const Limits& limits) : limits_(limits) {}

  /// Counts reads that are about to be made; refuses them if they would pass the limit.
  void charge_queries(std::int64_t count);
  /// Takes the reads up to a total of `spent` off the limit, without counting them as made. No
  /// other thread may be reading.
  void forfeit_up_to(double spent) { forfeited_ = static_cast<std::int64_t>(spent) - queries(); }
  /// Counts bytes that are about to be allocated.
  void charge_memory(std::int64_t bytes);
  void release_memory(std::int64_t bytes) noexcept { bytes_ -= bytes; }
  void check_time() const;
  /// Gives the limits on reads and time anew, and returns the reads counted until now.
  std::int64_t restart();

  [[nodiscard]] const Limits& limits() const { return limits_; }
  [[nodiscard]] std::int64_t queries() const { return queries_.load(); }
  /// The reads that were made or forfeited.
  [[nodiscard]] double spent() const { return static_cast<double>(queries() + forfeited_); }
  [[nodiscard]] double seconds() const;
  [[nodiscard]] double megabytes() const { return static_cast<double>(bytes_.load()) * 0x1p-20; }
  [[nodiscard]] std::int64_t peak_bytes() const { return peak_bytes_.load(); }

 private:
  Limits limits_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::atomic<std::int64_t> queries_ = 0;
  std::int64_t forfeited_ = 0;
  std::atomic<std::int64_t> bytes_ = 0;
  std::atomic<std::int64_t> peak_bytes_ = 0;
};

/// Adds to `total` the reads that are made for as long as it lives.
class ReadCount {
 public:
  ReadCount(const Budget& budget, std::int64_t& total)
      : budget_(budget), total_(total), before_(budget.queries()) {}
  ReadCount(const ReadCount&) = delete;
  ReadCount& operator=(const ReadCount&) = delete;
  ~ReadCount() { total_ += budget_.queries() - before_; }

 private:
  const Budget& budget_;
  std::int64_t& total_;
  std::int64_t before_;
};

/// Does `work`, but breaks it off where it would make more than `reads`. Returns whether it
/// finished. If not, it forfeits the rest of them: where it broke off depends on the threads, and
/// what is left of a limit must not. The limits that held before still throw. No other thread may
/// be reading.
bool within_reads(Budget& budget, double reads, const std::function<void()>& work);

/// Memory that is charged to a budget for as long as this object lives.
class MemoryCharge {
 public:
  explicit MemoryCharge(Budget& budget, std::int64_t bytes = 0) : budget_(budget) { add(bytes); }
  MemoryCharge(const MemoryCharge&) = delete;
  MemoryCharge& operator=(const MemoryCharge&) = delete;
  ~MemoryCharge() { budget_.release_memory(bytes_); }

  void add(std::int64_t bytes) {
    budget_.charge_memory(bytes);
    bytes_ += bytes;
  }

 private:
  Budget& budget_;
  std::int64_t bytes_ = 0;
};

}  // namespace sublis::detail
