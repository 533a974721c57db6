#include "workflows/compare_folders.hpp"

#include <fmt/format.h>

#include <iterator>
#include <nlohmann/json.hpp>

#include "wording/objection_text.hpp"
#include "wording/text.hpp"

namespace sublis::experiments {
namespace {

/// The old runs that the new folder lacks, but for those that it has yet to make.
std::int64_t lost_runs(const FolderComparison& found) {
  const StoredSweep& now = found.sweeps->back();
  const Sweep& sweep = now.saved->sweep;
  const std::int64_t awaited_trials = now.finished ? 0 : sweep.config().trials;
  std::int64_t lost = 0;
  for (const auto& [before, after] : found.pairing.pairs) {
    for (const auto& [trial, run] : before->trials) {
      if (trial >= awaited_trials && !after->trials.contains(trial)) ++lost;
    }
  }
  for (const StoredCell* before : found.pairing.only_before) {
    const bool is_planned = sweep.find_cell(before->cell->id) != nullptr;
    lost += std::distance(before->trials.lower_bound(is_planned ? awaited_trials : 0),
                          before->trials.end());
  }
  return lost;
}

/// Objects to all that the old folder has and that is not shown to be no worse.
void object_to_losses(const CompareRequest& request, FolderComparison& found) {
  const Comparison& comparison = found.comparison;
  const std::filesystem::path& folder = request.folders[1];
  if (!comparison.doubts.empty()) {
    found.objections.push_back({Objection::Kind::few_runs, folder, std::ssize(comparison.doubts)});
  }
  for (const auto& [count, noun] : {std::pair(lost_runs(found), "run"),
                                    {comparison.lost_truths, "truth"},
                                    {comparison.lost_bounds, "interval"}}) {
    if (count > 0) found.objections.push_back({Objection::Kind::lost, folder, count, noun});
  }
}

}  // namespace

FolderComparison compare_folders(const CompareRequest& request, Listener& listener) {
  FolderComparison found{
      .sweeps = std::make_shared<const std::array<StoredSweep, 2>>(
          std::array{read_stored_sweep(request.folders[0]), read_stored_sweep(request.folders[1])}),
      .thresholds = request.thresholds};
  const std::array<StoredSweep, 2>& sweeps = *found.sweeps;
  for (const std::size_t side : {0, 1}) {
    if (sweeps.at(side).missing < sweeps.at(side).runs) continue;
    found.objections.push_back({Objection::Kind::no_records, request.folders.at(side)});
    return found;
  }
  found.pairing = pair_cells(sweeps[0].cells, sweeps[1].cells);
  found.comparison = compare_cells(found.pairing.pairs, request.thresholds);
  if (found.passed() && !found.comparison.tested) {
    found.objections.push_back({Objection::Kind::nothing_compared});
  }
  for (const std::size_t side : {0, 1}) {
    if (sweeps.at(side).finished) continue;
    const Objection lack{.kind = Objection::Kind::unfinished,
                         .folder = request.folders.at(side),
                         .count = sweeps.at(side).missing,
                         .planned = sweeps.at(side).runs};
    if (request.allow_unfinished) {
      listener.note(lack_text(lack) + ".");
    } else {
      found.objections.push_back(lack);
    }
  }
  if (const double stale = sweeps[1].saved->head->value("stale", 0.0); stale > 0) {
    listener.warn(fmt::format("{} was told to keep {} of another build.",
                              request.folders[1].string(), counted(stale, "record")));
  }
  if (request.strict) object_to_losses(request, found);
  return found;
}

}  // namespace sublis::experiments
