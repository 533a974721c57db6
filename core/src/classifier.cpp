#include "sublis/classifier.hpp"

#include <algorithm>
#include <mutex>
#include <optional>
#include <vector>

#include "algorithms/repeats.hpp"
#include "exact/exact.hpp"
#include "orders/rising.hpp"
#include "orders/untied.hpp"
#include "procedures/main/classifier.hpp"
#include "procedures/paper/classify.hpp"

namespace sublis {
namespace {

/// The memo only saves reads, so it is dropped whenever it has grown by this much.
constexpr double most_memo_mb = 256;

detail::Plan classifier_plan(const Options& options, Index n) {
  detail::Plan plan = detail::make_plan(options.algorithm, options.parameters, n);
  if (plan.forecast.refusal) throw InputError(*plan.forecast.refusal);
  if (!plan.algorithm->tuning && !is_exact(plan)) {
    throw InputError("'" + plan.algorithm->name +
                     "' fixes no subsequence; name basic, improved, guided or exact");
  }
  if (options.certify) {
    throw detail::ParameterError("certify", "may change to another subsequence; leave it off");
  }
  if (plan.parameters.contains("repeats") && plan.parameters.integer("repeats") > 1) {
    throw detail::ParameterError("repeats", "must be 1, since each has a subsequence of its own");
  }
  if (detail::query_budget(plan.parameters) != Limits::none) {
    throw detail::ParameterError(
        "query_budget", "chooses among subsequences as it goes; set a limit on queries instead");
  }
  return plan;
}

}  // namespace

class Classifier::State {
 public:
  State(const Oracle& array, const Options& options)
      : plan_(classifier_plan(options, array.size())),
        order_(options.order),
        random_(detail::stream_of_repeat(detail::Random(options.seed), 0)),
        budget_(options.limits),
        rising_(array, options.order) {}

  bool is_good(Index index) {
    const Index n = rising_.array().size();
    if (index < 0 || index >= n) {
      throw InputError("the index " + std::to_string(index) + " lies outside an array of length " +
                       std::to_string(n));
    }
    const std::scoped_lock lock(mutex_);
    earlier_queries_ += budget_.restart();
    try {
      return is_exact(plan_) ? is_on_lis(index) : classify(index);
    } catch (const detail::NoRoomForValue&) {
      // Ranks would serve, but would fix another subsequence than the earlier calls saw.
      throw detail::no_room_error(plan_.algorithm->name, order_);
    }
  }

  std::int64_t queries() {
    const std::scoped_lock lock(mutex_);
    return earlier_queries_ + budget_.queries();
  }

 private:
  bool is_on_lis(Index index) {
    if (!lis_) lis_ = detail::exact_indices({rising_.array(), budget_}, detail::is_strict(order_));
    return std::ranges::binary_search(*lis_, index);
  }

  bool classify(Index index) {
    if (budget_.megabytes() - keys_mb_ >
        std::min(most_memo_mb, (budget_.limits().memory_mb - keys_mb_) / 2)) {
      memo_.reset();
    }
    if (!memo_) {
      memo_.emplace(detail::CountingOracle(keys(), budget_),
                    plan_.algorithm->tuning(plan_.parameters), random_);
    }
    return detail::classify(memo_->worker(), memo_->root(), index);
  }

  /// The array whose non-decreasing subsequences are those sought.
  const Oracle& keys() {
    if (!detail::is_strict(order_)) return rising_.array();
    if (untied_) return *untied_;
    try {
      untied_ = detail::untied_by_window(rising_.array(), budget_);
    } catch (const detail::NoRoomForValue&) {
      if (rising_.array().size() > detail::most_ranked) throw;
      untied_ = detail::untied_by_rank(rising_.array(), budget_);
    }
    keys_mb_ = budget_.megabytes();
    return *untied_;
  }

  detail::Plan plan_;
  Order order_;
  detail::Random random_;
  detail::Budget budget_;
  detail::RisingView rising_;
  std::unique_ptr<Oracle> untied_;
  double keys_mb_ = 0;
  std::optional<std::vector<Index>> lis_;
  std::optional<detail::Classifier> memo_;
  std::int64_t earlier_queries_ = 0;
  std::mutex mutex_;
};

Classifier::Classifier(const Oracle& array, const Options& options)
    : state_(std::make_unique<State>(array, options)) {}
Classifier::Classifier(Classifier&& other) noexcept = default;
Classifier& Classifier::operator=(Classifier&& other) noexcept = default;
Classifier::~Classifier() = default;

bool Classifier::is_good(Index index) const { return state_->is_good(index); }

std::int64_t Classifier::queries() const { return state_->queries(); }

}  // namespace sublis
