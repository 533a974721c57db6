#include "bench/rounds.hpp"

#include <benchmark/benchmark.h>

#include <chrono>

#ifdef __GLIBC__
#include <malloc.h>
#endif

namespace sublis::bench {

void Rounds::append(const Rounds& later) {
  for (const auto figures : {&Rounds::seconds, &Rounds::reads}) {
    for (const auto& [name, series] : later.*figures) {
      std::vector<double>& own = (this->*figures)[name];
      own.insert(own.end(), series.begin(), series.end());
    }
  }
}

Rounds interleave(const std::vector<Contender>& contenders, int rounds) {
  Rounds result;
  for (std::size_t round = 0; round < static_cast<std::size_t>(rounds); ++round) {
    for (std::size_t turn = 0; turn < contenders.size(); ++turn) {
      const Contender& contender = contenders[(round + turn) % contenders.size()];
      double reads = 0;
      const auto start = std::chrono::steady_clock::now();
      for (std::uint64_t k = 0; k < contender.runs; ++k)
        reads += contender.run(round * contender.runs + k);
      const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
      const auto runs = static_cast<double>(contender.runs);
      result.seconds[contender.name].push_back(taken.count() / runs);
      result.reads[contender.name].push_back(reads / runs);
    }
  }
  return result;
}

void warm_memory(std::size_t bytes) {
#ifdef __GLIBC__
  // NOLINTBEGIN(concurrency-mt-unsafe): no other thread runs.
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);
  // NOLINTEND(concurrency-mt-unsafe)
#endif
  std::vector<char> block(bytes, 1);
  benchmark::DoNotOptimize(block.data());
}

}  // namespace sublis::bench
