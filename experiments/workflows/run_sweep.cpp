#include "workflows/run_sweep.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>
#include <system_error>

#include "config/keys.hpp"
#include "runner/runner.hpp"
#include "store/build_info.hpp"
#include "store/journal.hpp"
#include "wording/sweep_tables.hpp"
#include "wording/text.hpp"
#include "workflows/gather.hpp"

namespace sublis::experiments {
namespace {

/// Appends the records of the wanted runs to `file`, and hands each to `take`.
void make_up_runs(const ResultFolder& folder, const std::filesystem::path& file, const Sweep& sweep,
                  const SweepRequest& request, const Stock& stock, Listener& listener,
                  const std::function<void(const Json&)>& take) {
  Runner runner(sweep, request.jobs);
  in_source(request.source, [&] { runner.solve_files(stock.wanted); });
  listener.note(fmt::format(
      "{}: {}; {} done, {} to do on {}", sweep.config().name, sweep_size_text(sweep),
      count_text(static_cast<double>(sweep.run_count() - stock.gaps.missing)),
      count_text(static_cast<double>(stock.wanted.size())), counted(request.jobs, "thread")));
  Journal journal(file);
  std::string first_failure;
  listener.begin(std::ssize(stock.wanted));
  try {
    if (!stock.wanted.empty()) folder.withdraw_conclusions();
    folder.write_manifest(manifest_document(
        sweep, {.jobs = request.jobs, .started = request.started, .gaps = stock.gaps}));
    runner.run(stock.wanted, [&](const Json& record) {
      journal.append(json_line(record));
      take(record);
      if (first_failure.empty()) first_failure = record.value("message", "");
      listener.advance();
    });
    journal.sync();  // A summary never outlives the records that it sums up.
  } catch (const std::system_error& failure) {
    throw std::runtime_error(std::string(failure.what()) +
                             "; the finished runs are saved, and the same command resumes");
  }
  listener.end();
  if (!first_failure.empty()) listener.note("The first failure: " + valid_utf8(first_failure));
}

void finish_folder(const ResultFolder& folder, const Sweep& sweep, const Summary& summary,
                   const SweepRequest& request, Gaps gaps) {
  folder.write_summary_and_manifest(
      summary.document(sweep),
      manifest_document(sweep, {.jobs = request.jobs,
                                .started = request.started,
                                .finished = std::chrono::system_clock::now(),
                                .gaps = gaps}));
}

}  // namespace

ResultFolder open_folder(const Sweep& sweep, const SweepRequest& request, Listener& listener,
                         const Role& role) {
  return {request.folder, listener.writer(Work::sweep, inputs_of(sweep, request)), role};
}

Stock take_stock(const ResultFolder& folder, const Sweep& sweep, const SweepRequest& request,
                 Listener& listener) {
  const auto wanted = [&sweep, &request](std::int64_t number) {
    const std::int64_t trials = sweep.config().trials;
    return request.shard.has_run(number) &&
           (!request.wanted || request.wanted(sweep.cells()[number / trials], number % trials));
  };
  const auto renewed = [&sweep, &request, wanted](std::int64_t number) {
    const Cell& cell = sweep.cells()[number / sweep.config().trials];
    const auto may_have_changed = [&](const SharedProgram& program) {
      return program && (request.renews_programs ||
                         (!program->has_known_code() && !request.keep_stale && wanted(number)));
    };
    return may_have_changed(cell.subject->generator) || may_have_changed(cell.method.program);
  };
  Stock stock{.holdings = Holdings(
                  sweep, {.build = build_info().id, .retried = wanted, .renewed = renewed})};
  folder.read_into(stock.holdings);
  stock.gaps.stale =
      vet_records(stock.holdings, request.keep_stale, Obstacle::Kind::stale_records, listener);
  stock.wanted = stock.holdings.missing();
  stock.gaps.missing = std::ssize(stock.wanted);
  std::erase_if(stock.wanted, std::not_fn(wanted));
  return stock;
}

Summary run_sweep(const ResultFolder& folder, const Sweep& sweep, const SweepRequest& request,
                  Listener& listener) {
  if (request.fresh) folder.start_afresh();
  const Stock stock = take_stock(folder, sweep, request, listener);
  Summary summary = keep_records(folder, stock.holdings, listener);
  make_up_runs(folder, folder.path() / runs_name, sweep, request, stock, listener,
               [&](const Json& record) { summary.add(record); });
  finish_folder(
      folder, sweep, summary, request,
      {.missing = stock.gaps.missing - std::ssize(stock.wanted), .stale = stock.gaps.stale});
  return summary;
}

std::int64_t run_shard(const Sweep& sweep, const SweepRequest& request, Listener& listener) {
  if (request.fresh) {
    open_folder(sweep, request, listener, Role::brief()).start_afresh();
  }
  const ResultFolder folder =
      open_folder(sweep, request, listener, Role::shard(request.shard.name()));
  const std::filesystem::path file = folder.shard_file(request.shard.name());
  std::int64_t failed = 0;
  make_up_runs(folder, file, sweep, request, take_stock(folder, sweep, request, listener), listener,
               [&](const Json& record) { failed += record.at("status") == "error" ? 1 : 0; });
  return failed;
}

std::optional<Summary> merge_if_last(const Sweep& sweep, const SweepRequest& request,
                                     Listener& listener) {
  std::optional<ResultFolder> folder;
  try {
    folder.emplace(request.folder, listener.writer(Work::sweep, inputs_of(sweep, request)),
                   Role::brief());
  } catch (const Obstacle&) {
    return std::nullopt;
  }
  SweepRequest nothing = request;
  nothing.wanted = [](const Cell& /*cell*/, std::int64_t /*trial*/) { return false; };
  const Stock stock = take_stock(*folder, sweep, nothing, listener);
  Summary summary = keep_records(*folder, stock.holdings, listener);
  finish_folder(*folder, sweep, summary, request, stock.gaps);
  return summary;
}

}  // namespace sublis::experiments
