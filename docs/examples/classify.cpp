#include <iostream>
#include <sublis/sublis.hpp>

int main() {
  // 1, 0, 3, 2, 5, 4, ...: an increasing subsequence holds at most one of each pair.
  const sublis::FunctionOracle pairs(1'000'000'000'000, [](sublis::Index i) { return i ^ 1; });
  const sublis::Classifier classifier(pairs, {.seed = 7});
  int good = 0;
  for (sublis::Index i = 5000; i < 5010; ++i) good += classifier.is_good(i) ? 1 : 0;
  std::cout << "good " << good << '\n' << "queries " << classifier.queries() << '\n';
}
