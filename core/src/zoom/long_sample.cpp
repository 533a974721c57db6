#include "zoom/long_sample.hpp"

#include <algorithm>

#include "exact/patience.hpp"
#include "simd/kernels.hpp"

namespace sublis::detail {
namespace {

constexpr Index piece_size = 4096;

/// Patience sorting that keeps only the points through which a longest chain may yet pass.
class ChainFinder {
 public:
  explicit ChainFinder(std::pmr::memory_resource* memory)
      : tops_(memory), points_(memory), landed_(memory) {}

  void add(std::span<const Index> indices, std::span<const Value> values) {
    const Index piles = std::ssize(tops_);
    tops_.resize(piles + values.size());
    landed_.resize(points_.size() + values.size());
    tops_.resize(deal(values, tops_.data(), piles, std::span(landed_).last(values.size())));
    for (Index k = 0; k < std::ssize(values); ++k) points_.push_back({indices[k], values[k]});
    if (std::ssize(points_) > 2 * kept_ + 4 * piece_size) drop_dead_ends();
  }

  [[nodiscard]] std::pmr::vector<Point> chain() const {
    std::pmr::vector<Index> positions(tops_.size(), tops_.get_allocator());
    trace_back(landed_, positions);
    std::pmr::vector<Point> links(tops_.get_allocator());
    for (const Index position : positions) links.push_back(points_[position]);
    return links;
  }

 private:
  /// Keeps what `trace_back` would meet from the top of any pile.
  void drop_dead_ends() {
    std::pmr::vector<bool> is_sought(tops_.size(), true, tops_.get_allocator());
    Index first = std::ssize(points_);
    for (Index k = first - 1; k >= 0; --k) {
      const Index pile = landed_[k];
      if (!is_sought[pile]) continue;
      is_sought[pile] = false;
      if (pile > 0) is_sought[pile - 1] = true;
      points_[--first] = points_[k];
      landed_[first] = pile;
    }
    points_.erase(points_.begin(), points_.begin() + first);
    landed_.erase(landed_.begin(), landed_.begin() + first);
    kept_ = std::ssize(points_);
  }

  std::pmr::vector<Value> tops_;
  std::pmr::vector<Point> points_;
  std::pmr::vector<Index> landed_;
  Index kept_ = 0;
};

/// Keeps each point with one chance, which halves whenever they have become too many.
struct EvenPart {
  static constexpr std::size_t most = 1 << 17;

  [[nodiscard]] bool keeps(Index index) const { return random.unit(index) < chance; }

  void add(std::span<const Index> indices, std::span<const Value> values) {
    for (std::size_t k = 0; k < values.size(); ++k) {
      if (keeps(indices[k])) points.push_back({indices[k], values[k]});
    }
    if (points.size() < most) return;
    chance /= 2;
    std::erase_if(points, [&](Point point) { return !keeps(point.index); });
  }

  std::pmr::vector<Point> points;
  Random random;
  double chance = 1;
};

}  // namespace

LongSample read_long_sample(const CountingOracle& array, const Box& box, Index count, Random random,
                            std::pmr::memory_resource* memory) {
  const auto start_of_stratum = [&](Index k) {
    return box.begin + static_cast<Index>(static_cast<Wide>(k) * box.width() / count);
  };
  const bool is_whole = count == box.width();
  ChainFinder finder(memory);
  EvenPart some{std::pmr::vector<Point>(memory), random.fork(count)};
  std::pmr::vector<Index> indices(memory);
  std::pmr::vector<Value> values(memory);
  std::pmr::vector<Index> held(std::min(count, piece_size), memory);
  for (Index first = 0; first < count; first += piece_size) {
    const Index size = std::min(piece_size, count - first);
    const Index begin = start_of_stratum(first);
    values.resize(size);
    if (is_whole) {
      array.read_range(begin, values);
    } else {
      indices.resize(size);
      stratify(begin, start_of_stratum(first + size) - begin, random.fork(first), indices);
      array.read(indices, values);
    }
    values.resize(keep_held(values, box, values.data(), held.data()));
    for (Index& place : std::span(held).first(values.size()))
      place = is_whole ? begin + place : indices[place];
    finder.add(held, values);
    if (!is_whole) some.add(held, values);
  }
  return {finder.chain(), std::move(some.points), !is_whole && some.chance == 1};
}

}  // namespace sublis::detail
