#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>

#include "programs/conversation.hpp"
#include "sublis/detail/algorithm.hpp"

namespace sublis::experiments {

/// One run of the algorithm "command". The program lives until this object ends, so that the time
/// which it takes to exit is not counted.
class Rival {
 public:
  explicit Rival(SharedProgram program) : program_(std::move(program)) {}

  /// `detail::planned_estimate`, with the program as the plan's algorithm. Throws ProgramFailure
  /// too.
  Result estimate(detail::Plan plan, const Oracle& array, const Options& options,
                  detail::Inspection inspection);

  std::string end_of_stderr() { return talk_ ? talk_->end_of_stderr() : ""; }

 private:
  double serve(std::uint64_t seed, const Oracle& array, double allowance,
               const std::function<void()>& check_time);

  SharedProgram program_;
  std::unique_ptr<Conversation> talk_;
};

}  // namespace sublis::experiments
