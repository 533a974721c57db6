// Usage: sublis_bench [--benchmark_OPTION]... [memory=fresh] [finds=CONFIG] ZOO_CONFIG [FILE]...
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

#include "sublis/exact.hpp"
#include "sublis/instance.hpp"

namespace sublis::bench {
namespace {

/// No seed is used twice by an estimator, so on a large array it does not find its reads in the
/// cache.
constexpr std::uint64_t estimates_a_round = 8;

Contender estimator(std::string name, const Oracle& array, const Options& options,
                    std::uint64_t runs = estimates_a_round, std::uint64_t first_seed = 0) {
  const auto run = [&array, options, first_seed](std::uint64_t seed) {
    Options own = options;
    own.seed = first_seed + seed;
    const Result result = estimate(array, own);
    return static_cast<double>(result.queries + (result.interval ? result.interval->queries : 0));
  };
  return {std::move(name), run, runs};
}

/// Makes the reads of `guided` again from `source`, which is `array` or its memory. Those of a
/// round are replayed in the next, when they have left the cache.
template <class Source>
Contender floor_of(const Oracle& array, const Source& source, int rounds, std::uint64_t runs) {
  const auto logs = std::make_shared<std::vector<Reads>>();
  for (std::uint64_t seed = 0; seed < rounds * runs; ++seed) {
    logs->emplace_back(array, Options{.algorithm = "guided", .seed = seed});
  }
  const auto run = [logs, &source, runs](std::uint64_t seed) {
    benchmark::DoNotOptimize((*logs)[(seed + logs->size() - runs) % logs->size()].replay(source));
    return 0.0;
  };
  return {"floor", run, runs};
}

Contender solver(std::string name, const std::function<Index()>& solve) {
  return {std::move(name), [solve](std::uint64_t) {
            benchmark::DoNotOptimize(solve());
            return 0.0;
          }};
}

class Suite {
 public:
  void leave_memory_fresh() { warms_ = false; }

  void add_shape(const Shape& shape) {
    for (const int log_n : {16, 18, 20, 22, 24, 28})
      add_in_memory("memory", shape.label, log_n, shape.at(log_n));
    // The default answer is exact at the first size, and gains least just above its switch.
    for (const int log_n : {20, 25, 26, 28}) add_default(shape.label, log_n, shape.at(log_n));
    add_streams(shape.label, 22, shape.at(22));
    const std::string& family = shape.spec.text("generator");
    if (family == "block_decreasing" || family == "f" || family == "f_prime" ||
        family == "random_permutation") {
      add("growth", shape.label, 50, [shape] {
        const Instance small = make_instance(shape.at(25));
        const Instance large = make_instance(shape.at(50));
        return interleave({estimator("at 2^25", *small.array, {.algorithm = "guided"}),
                           estimator("at 2^50", *large.array, {.algorithm = "guided"})},
                          usual_rounds);
      });
    }
    if (shape.label == "nested_3" || shape.label == "tiled_f_prime") {
      add("threads", shape.label, 40, [shape] {
        const Instance instance = make_instance(shape.at(40));
        return interleave(
            {estimator("one thread", *instance.array, {.algorithm = "guided"}),
             estimator("two threads", *instance.array, {.algorithm = "guided", .threads = 2})},
            usual_rounds);
      });
    }
  }

  void add_find(const Shape& shape) {
    add("finds", shape.label, log_n_of(shape.spec), [shape] {
      const Instance instance = make_instance(shape.spec);
      const Oracle& array = *instance.array;
      return interleave({estimator("guided", array, {.algorithm = "guided"}, 1),
                         floor_of(array, array, few_rounds, 1)},
                        few_rounds);
    });
  }

  void add_file(const std::filesystem::path& path) {
    const Settings spec{{"generator", "file"}, {"path", path.string()}};
    add_in_memory("real", path.stem().string(), log_n_of(spec), spec);
    add_streams(path.stem().string(), log_n_of(spec), spec);
  }

  [[nodiscard]] const Measurements& measurements() const { return measurements_; }

 private:
  static constexpr int usual_rounds = 7;
  static constexpr int few_rounds = 3;  ///< Where one can take minutes.

  static int log_n_of(const Settings& spec) {
    return static_cast<int>(std::lround(std::log2(make_instance(spec).array->size() + 1)));
  }

  static int rounds_at(int log_n) { return log_n > 22 ? few_rounds : usual_rounds; }

  [[nodiscard]] std::span<const Value> in_memory(const Settings& spec) const {
    const std::span<const Value> values = array_of(spec);
    // A growing vector leaves as much behind as it ends with.
    if (warms_) warm_memory(5 * values.size_bytes() / 2);
    return values;
  }

  void add(const std::string& group, const std::string& label, int log_n,
           const std::function<Rounds()>& measure) {
    const auto body = [=, this](benchmark::State& state) {
      while (state.KeepRunning()) measurements_[group][label][log_n].append(measure());
    };
    const std::string name = group + "/" + label + "/" + std::to_string(log_n) + "/guided";
    // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the library keeps it.
    benchmark::RegisterBenchmark(name.c_str(), body)->Iterations(1)->Unit(benchmark::kSecond);
  }

  void add_in_memory(const std::string& group, const std::string& label, int log_n,
                     const Settings& spec) {
    add(group, label, log_n, [this, spec, log_n] {
      const std::span<const Value> values = in_memory(spec);
      const SpanOracle<Value> array(values);
      const int rounds = rounds_at(log_n);
      // With one seed, two variants make nearly the same reads.
      constexpr std::uint64_t apart = 1000;
      return interleave(
          {solver("baseline", [&] { return textbook_lis(values); }),
           estimator("guided", array, {.algorithm = "guided"}),
           estimator("basic", array, {.algorithm = "basic"}, estimates_a_round, apart),
           estimator("improved", array, {.algorithm = "improved"}, estimates_a_round, 2 * apart),
           solver("exact", [&] { return lis_length(array); }),
           floor_of(array, values, rounds, estimates_a_round)},
          rounds);
    });
  }

  void add_default(const std::string& label, int log_n, const Settings& spec) {
    add("default", label, log_n, [this, spec, log_n] {
      const SpanOracle<Value> array(in_memory(spec));
      return interleave(
          {solver("exact", [&] { return lis_length(array); }), estimator("0.05", array, {}, 1),
           estimator("0.005", array, {.parameters = {{"delta", 0.005}}}, 1, 1000)},
          rounds_at(log_n));
    });
  }

  void add_streams(const std::string& label, int log_n, const Settings& spec) {
    add("streams", label, log_n, [this, spec] {
      const std::span<const Value> values = in_memory(spec);
      const SpanOracle<Value> array(values);
      return interleave({solver("baseline", [&] { return textbook_lis(values); }),
                         estimator("stream_sqrt", array, {.algorithm = "stream_sqrt"}, 1),
                         estimator("stream_polylog", array, {.algorithm = "stream_polylog"}, 1)},
                        usual_rounds);
    });
  }

  bool warms_ = true;
  Measurements measurements_;
};

}  // namespace
}  // namespace sublis::bench

int main(int argc, char** argv) try {
  namespace bench = sublis::bench;
  benchmark::Initialize(&argc, argv);
  bench::Suite suite;
  bool has_shapes = false;
  for (const std::string argument : std::span(argv, argc).subspan(1)) {
    const std::string finds = "finds=";
    if (argument == "memory=fresh") {
      suite.leave_memory_fresh();
    } else if (argument.starts_with(finds)) {
      for (const bench::Shape& shape : bench::read_shapes(argument.substr(finds.size())))
        suite.add_find(shape);
    } else if (std::exchange(has_shapes, true)) {
      suite.add_file(argument);
    } else {
      for (const bench::Shape& shape : bench::read_shapes(argument)) suite.add_shape(shape);
    }
  }
  if (!has_shapes)
    throw sublis::InputError("expected a config of shapes, such as configs/zoo.json");
  benchmark::ConsoleReporter progress(benchmark::ConsoleReporter::OO_None);
  progress.SetOutputStream(&std::cerr);
  benchmark::RunSpecifiedBenchmarks(&progress);
  bench::print_tables(std::cout, suite.measurements());
  return 0;
} catch (const std::exception& error) {
  std::cerr << "sublis_bench: " << error.what() << "\n";
  return 2;
}
