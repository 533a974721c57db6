#include "bench/rounds.hpp"

#include <benchmark/benchmark.h>

#include <chrono>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace sublis::bench {

void append(Rounds& rounds, const Rounds& later) {
  for (const auto& [name, seconds] : later)
    rounds[name].insert(rounds[name].end(), seconds.begin(), seconds.end());
}

Rounds interleave(const std::vector<Contender>& contenders, int rounds) {
  Rounds result;
  for (std::size_t round = 0; round < static_cast<std::size_t>(rounds); ++round) {
    for (std::size_t turn = 0; turn < contenders.size(); ++turn) {
      const Contender& contender = contenders[(round + turn) % contenders.size()];
      const auto start = std::chrono::steady_clock::now();
      for (std::uint64_t k = 0; k < contender.runs; ++k) contender.run(round * contender.runs + k);
      const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
      result[contender.name].push_back(taken.count() / static_cast<double>(contender.runs));
    }
  }
  return result;
}

void warm_memory(std::size_t bytes) {
#ifdef __GLIBC__
  // NOLINTBEGIN(concurrency-mt-unsafe): no other thread runs.
  mallopt(M_ARENA_MAX, 1);
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);
  // NOLINTEND(concurrency-mt-unsafe)
#endif
  std::vector<char> block(bytes, 1);
  benchmark::DoNotOptimize(block.data());
}

}  // namespace sublis::bench
