#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sublis/detail/algorithm.hpp"
#include "sublis/detail/box.hpp"

namespace sublis::detail {

/// Why an estimate differs from the LIS. docs/diagnose.md explains each.
enum class Cause : std::uint8_t { splitter, grid, levels, given_up, sampling };

inline constexpr std::array all_causes = {Cause::splitter, Cause::grid, Cause::levels,
                                          Cause::given_up, Cause::sampling};

inline std::string_view cause_name(Cause cause) {
  constexpr std::array names = {"splitter", "grid", "levels", "given_up", "sampling"};
  return names.at(static_cast<std::size_t>(cause));
}

/// Elements, by cause. Only `sampling` can be negative, or other than whole.
class Losses {
 public:
  double& operator[](Cause cause) { return elements_.at(static_cast<std::size_t>(cause)); }
  double operator[](Cause cause) const { return elements_.at(static_cast<std::size_t>(cause)); }

  /// The cause that is largest in size; none if all are 0.
  [[nodiscard]] std::optional<Cause> largest() const;

 private:
  std::array<double, all_causes.size()> elements_{};
};

struct LostPoint {
  Point point;
  Cause cause = Cause::splitter;
};

/// Where one run lost the LIS.
struct Diagnosis {
  Index lis = 0;
  Index good = 0;  ///< The indices that Classify calls good.
  Losses total;    ///< They add up to lis - estimate.
  /// The same without `sampling`, for each level that lost any; the highest first.
  std::map<int, Losses, std::greater<>> by_level;
  /// Two parts of `grid`: what no chain of the grid could have kept, and what was lost in boxes so
  /// wide that they still held the obstacle. The rest is due to the choice among the chains.
  double between_rows = 0;
  double between_columns = 0;
  /// Of the elements charged to each cause, the share that a view of the whole array shows.
  std::vector<LostPoint> lost;
  /// If not empty, why there is no diagnosis after all. The fields above then mean nothing.
  std::string failure;
};

/// The overrides among `given` that make `cause` likelier than the preset's own values do, each
/// with the preset's value. `plan` is made of `given` for a length of `n`, and has a `tuning`.
Settings weakened(const Plan& plan, const Settings& given, Index n, Cause cause);

/// Overrides that should lessen the largest cause: those of `weakened` if there are any, else one
/// step of the parameters that matter most. Empty if nothing was lost.
Settings advice(const Plan& plan, const Settings& given, Index n, const Diagnosis& diagnosis);

}  // namespace sublis::detail
