#include "sublis/exact.hpp"

#include "cli/input.hpp"
#include "cli/single_run.hpp"
#include "runner/execute.hpp"
#include "sublis/detail/output.hpp"
#include "sublis/detail/reading.hpp"

namespace sublis::experiments {
namespace {

/// Writes one LIS to `path`, and returns its length and the time taken to find it.
Result write_lis_indices(const Oracle& array, Order order, const std::string& path) {
  detail::Replacement file(path);
  const auto start = std::chrono::steady_clock::now();
  const std::vector<Index> indices = lis_indices(array, order);
  const double seconds = seconds_since(start);
  const detail::Reading* text = detail::reading_of(array);
  for (const Index index : indices) {
    file.write(std::to_string(text != nullptr ? text->entry_of(index) : index) + '\n');
  }
  file.commit();
  return {
      .estimate = static_cast<double>(indices.size()), .queries = array.size(), .seconds = seconds};
}

int solve_input(const Arguments& arguments, const Console& console) {
  const Order order = given_order(arguments);
  Record record{.run = run_on_input(arguments, console)};
  const Instance& instance = record.run.instance;
  record.run.method = make_method({{"name", "exact"}}, instance.array->size(), {.order = order});
  if (arguments.has("indices")) {
    record.result =
        write_lis_indices(*instance.array, order, given_output(arguments, "indices", instance));
  } else {
    record.result = estimate(*instance.array, {.algorithm = "exact", .order = order});
  }
  record.truth = closed_form(instance, order).value_or(Truth{record.result.estimate, "exact"});
  return print_record(record, arguments, console);
}

}  // namespace

Command exact_command() {
  return taking_input({.name = "exact",
                       .summary = "Find the exact LIS of one array",
                       .details = "It reads every element once.",
                       .options = {{.name = "indices",
                                    .value = "FILE",
                                    .help = "write one LIS as indices from 0, one a line"},
                                   seed_option()},
                       .examples = {"sublis exact prices.csv --column close --indices lis.txt",
                                    "echo 8 9 1 2 3 | sublis exact -"},
                       .run = solve_input});
}

}  // namespace sublis::experiments
