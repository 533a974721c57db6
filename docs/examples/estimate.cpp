#include <iostream>
#include <span>
#include <sublis/sublis.hpp>
#include <vector>

int main() {
  const std::vector<double> prices = {8.5, 9, 1, 2.5, 2.5, 7, 3};
  std::cout << "span " << sublis::estimate(std::span(prices)).estimate << '\n';

  // 1, 0, 3, 2, 5, 4, ...: a trillion elements that are never stored. Half of them form an LIS.
  const auto pairs = [](sublis::Index i) { return i ^ 1; };
  const sublis::Result lis = sublis::estimate(1'000'000'000'000, pairs);
  std::cout << "estimate " << lis.estimate << '\n'
            << "interval " << lis.interval->lower << ' ' << lis.interval->upper << '\n'
            << "reads " << lis.queries << '\n'
            << "splitters " << lis.levels.front().splitters_found << '\n';
}
