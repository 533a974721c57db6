// Usage: sublis_bench [--benchmark_OPTION]... [memory=fresh] ZOO EVERYDAY [FILE]...
//
// ZOO and EVERYDAY are configs of shapes, and each FILE is an array.
//
// Google Benchmark takes the options, and lists and filters the cases. Each case times its own
// rounds, so that the things that it compares take turns. A repetition of a case adds its rounds to
// those of the earlier ones.

#include <benchmark/benchmark.h>

#include <cmath>
#include <iostream>
#include <memory>

#include "bench/peers.hpp"
#include "bench/shapes.hpp"
#include "bench/tables.hpp"
#include "sublis/detail/algorithm.hpp"
#include "sublis/exact.hpp"
#include "sublis/instance.hpp"

namespace sublis::bench {
namespace {

constexpr std::uint64_t estimates_a_round = 8;

/// No seed is used twice, so on a large array an estimator does not find its reads in the cache.
Contender estimator(std::string name, const Oracle& array, const Options& options,
                    std::uint64_t runs) {
  const auto run = [&array, options](std::uint64_t seed) {
    Options own = options;
    own.seed += seed;
    benchmark::DoNotOptimize(estimate(array, own));
  };
  return {std::move(name), run, runs};
}

/// Makes the reads of `guided` again. Those of a round are replayed in the next, when they have
/// left the cache.
Contender floor_of(std::span<const Value> values, int rounds) {
  const auto logs = std::make_shared<std::vector<Reads>>();
  for (std::uint64_t seed = 0; seed < rounds * estimates_a_round; ++seed) {
    logs->emplace_back(SpanOracle<Value>(values), Options{.algorithm = "guided", .seed = seed});
  }
  const auto run = [logs, values](std::uint64_t seed) {
    const Reads& reads = (*logs)[(seed + logs->size() - estimates_a_round) % logs->size()];
    benchmark::DoNotOptimize(reads.replay(values));
  };
  return {"floor", run, estimates_a_round};
}

Contender solver(std::string name, const std::function<Index()>& solve) {
  return {std::move(name), [solve](std::uint64_t) { benchmark::DoNotOptimize(solve()); }};
}

/// Unless `all` contenders are wanted, only the textbook loop, `exact` and the default answer run.
Rounds measure(std::span<const Value> values, bool all) {
  const SpanOracle<Value> array(values);
  const int rounds = array.size() > Index{1} << 22 ? 3 : 7;
  const std::uint64_t answers = array.size() > detail::auto_exact_size ? estimates_a_round : 1;
  std::vector<Contender> contenders = {solver("exact", [&] { return lis_length(array); }),
                                       estimator("default", array, {.seed = 1000}, answers),
                                       solver("textbook", [&] { return textbook_lis(values); })};
  if (all) {
    // Each that samples follows a pass over the array, so that all find the caches equally cold.
    contenders.insert(
        contenders.end(),
        {estimator("guided", array, {.algorithm = "guided", .seed = 0}, estimates_a_round),
         solver("two threads", [&] { return lis_length(array, Order::non_decreasing, {}, 2); }),
         floor_of(values, rounds)});
  }
  return interleave(contenders, rounds);
}

class Suite {
 public:
  explicit Suite(bool warms) : warms_(warms) {}

  void add_shapes(const std::string& group, const std::string& config,
                  const std::vector<int>& sizes) {
    for (const Shape& shape : read_shapes(config)) {
      for (const int log_n : sizes)
        add(group, shape.label, log_n, shape.at(log_n), log_n == sizes.back());
    }
  }

  void add_file(const std::filesystem::path& path) {
    const Settings spec{{"generator", "file"}, {"path", path.string()}};
    const auto log_n = std::lround(std::log2(make_instance(spec).array->size() + 1));
    add("real", path.stem().string(), static_cast<int>(log_n), spec, true);
  }

  [[nodiscard]] const Measurements& measurements() const { return measurements_; }

 private:
  void add(const std::string& group, const std::string& label, int log_n, const Settings& spec,
           bool all) {
    const auto body = [=, this](benchmark::State& state) {
      const std::span<const Value> values = array_of(spec);
      // A growing vector leaves as much behind as it ends with.
      if (warms_) warm_memory(5 * values.size_bytes() / 2);
      while (state.KeepRunning()) append(measurements_[group][label][log_n], measure(values, all));
    };
    const std::string name = group + "/" + label + "/" + std::to_string(log_n) + "/";
    // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the library keeps it.
    benchmark::RegisterBenchmark(name.c_str(), body)->Iterations(1)->Unit(benchmark::kSecond);
  }

  bool warms_;
  Measurements measurements_;
};

}  // namespace
}  // namespace sublis::bench

int main(int argc, char** argv) try {
  namespace bench = sublis::bench;
  benchmark::Initialize(&argc, argv);
  std::vector<std::string> arguments(argv + 1, argv + argc);
  bench::Suite suite(/*warms=*/std::erase(arguments, "memory=fresh") == 0);
  if (arguments.size() < 2)
    throw sublis::InputError("expected two configs of shapes; see scripts/bench");
  // The default answer gains least just above its switch from exact to sampling.
  suite.add_shapes("memory", arguments[0], {16, 18, 20, 22, 24, 25, 26, 28});
  suite.add_shapes("everyday", arguments[1], {28});
  for (const std::string& file : std::span(arguments).subspan(2)) suite.add_file(file);
  benchmark::ConsoleReporter progress(benchmark::ConsoleReporter::OO_None);
  progress.SetOutputStream(&std::cerr);
  benchmark::RunSpecifiedBenchmarks(&progress);
  bench::print_tables(std::cout, suite.measurements());
  return 0;
} catch (const std::exception& error) {
  std::cerr << "sublis_bench: " << error.what() << "\n";
  return 2;
}
