#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <vector>

namespace sublis::bench {

/// Something to be timed.
struct Contender {
  std::string name;
  std::function<void(std::uint64_t seed)> run;
  /// Its time in a round is the mean of so many runs. Run k of round r has the seed r * runs + k.
  std::uint64_t runs = 1;
};

/// For each contender by name, its seconds in each round.
using Rounds = std::map<std::string, std::vector<double>>;

void append(Rounds& rounds, const Rounds& later);

/// In each round every contender runs in turn, starting from another one than in the last. A drift
/// in the machine's speed then touches all alike.
Rounds interleave(const std::vector<Contender>& contenders, int rounds);

/// From now on the process keeps all memory that it frees, and it has used `bytes` once. So no
/// contender waits for the system to supply fresh pages. Has an effect only with the GNU C library.
void warm_memory(std::size_t bytes);

}  // namespace sublis::bench
