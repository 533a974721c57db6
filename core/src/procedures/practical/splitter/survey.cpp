#include "procedures/practical/splitter/survey.hpp"

#include <bit>
#include <cmath>

#include "procedures/practical/lines/spot_check.hpp"
#include "procedures/practical/splitter/constants.hpp"
#include "procedures/sampling.hpp"

namespace sublis::detail {
namespace {

/// Bit 63 - j is set if boxes with a width from 2^j up to 2^(j + 1) are calm.
std::uint64_t survey(Worker& worker) {
  const Arena::Scope scope(worker.scratch);
  const Box universe = Box::universe(worker.array.size());
  const Random random = worker.random.fork(Procedure::spot_check);
  std::int64_t& queries = worker.tally[worker.tuning.levels].queries.find_splitter;
  const Sample sample =
      stratified_sample(worker, universe, worker.tuning.survey_points, random, queries);
  const std::span<Spot> spots = worker.scratch.array<Spot>(sample.size());
  for (Index k = 0; k < sample.size(); ++k) spots[k] = {sample[k], universe};
  const auto violated = spot_check(worker, spots, random.fork(0), queries).violated_at;

  // A blind cut loses the points that it violates: of those violated at a finer scale, as many as
  // lie that near. A box may also hold a rival that the survey met one scale further out.
  std::uint64_t calm = 0;
  for (int j = 0; j < std::ssize(violated); ++j) {
    double lost = 0;
    for (int scale = 0; scale <= j + 1 && scale < std::ssize(violated); ++scale) {
      lost += std::ldexp(static_cast<double>(violated[scale]), std::min(0, scale - j));
    }
    if (lost <= calm_loss) calm |= std::uint64_t{1} << (63 - j);
  }
  return calm;
}

std::uint64_t calm_scales(Worker& worker) {
  if (!has_survey(worker.tuning, static_cast<double>(worker.array.size()))) return 0;
  return worker.calm_scales.get([&] { return survey(worker); });
}

}  // namespace

bool has_survey(const Tuning& tuning, double n) {
  return tuning.shared_sample && tuning.survey_points > 0 &&
         n >= elements_a_survey_point * static_cast<double>(tuning.survey_points);
}

void take_survey(Worker& worker) { calm_scales(worker); }

int calm_halvings(Worker& worker, Index width) {
  return std::countr_one(calm_scales(worker) >>
                         std::countl_zero(static_cast<std::uint64_t>(width)));
}

}  // namespace sublis::detail
