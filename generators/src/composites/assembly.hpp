#pragma once

#include <array>
#include <vector>

#include "composites/parts.hpp"

namespace sublis::detail {

/// Where an element of an assembled array comes from.
struct Source {
  int part = 0;
  Index index = 0;  ///< In that part.
};

/// An array each of whose elements is one of a part. `locate(i)` gives its Source, and
/// `place(part, i, height)` its value, from how far it lies above the lowest value of that part.
template <class Locate, class Place>
class Assembly final : public Oracle {
 public:
  Assembly(Index size, std::span<const Shape> parts, Locate locate, Place place)
      : size_(size), locate_(std::move(locate)), place_(std::move(place)) {
    for (const Shape& part : parts) parts_.push_back({part.array, part.lowest});
  }

  [[nodiscard]] Index size() const override { return size_; }

  void read(std::span<const Index> indices, std::span<Value> values) const override {
    for (std::size_t done = 0; done < indices.size(); done += part_batch) {
      const std::size_t count = std::min(part_batch, indices.size() - done);
      read_batch(indices.subspan(done, count), values.subspan(done, count));
    }
  }

 private:
  struct Part {
    std::shared_ptr<const Oracle> array;
    Value lowest = 0;
  };

  /// Sorts the reads by part, so that each part is asked once.
  void read_batch(std::span<const Index> indices, std::span<Value> values) const {
    std::array<std::size_t, max_parts> counts{};
    std::array<std::array<Index, part_batch>, max_parts> wanted;
    std::array<std::array<std::uint16_t, part_batch>, max_parts> positions;
    for (std::size_t k = 0; k < indices.size(); ++k) {
      const Source source = locate_(indices[k]);
      const std::size_t turn = counts[source.part]++;
      wanted[source.part][turn] = source.index;
      positions[source.part][turn] = static_cast<std::uint16_t>(k);
    }
    std::array<Value, part_batch> read;
    for (int part = 0; part < std::ssize(parts_); ++part) {
      const std::size_t count = counts[part];
      if (count == 0) continue;
      parts_[part].array->read(std::span(wanted[part]).first(count), std::span(read).first(count));
      const auto lowest = static_cast<std::uint64_t>(parts_[part].lowest);
      for (std::size_t turn = 0; turn < count; ++turn) {
        const std::size_t k = positions[part][turn];
        values[k] = place_(part, indices[k], static_cast<Value>(read[turn] - lowest));
      }
    }
  }

  Index size_;
  std::vector<Part> parts_;
  Locate locate_;
  Place place_;
};

template <class Locate, class Place>
std::shared_ptr<const Oracle> assembled(Index size, std::span<const Shape> parts, Locate locate,
                                        Place place) {
  return std::make_shared<Assembly<Locate, Place>>(size, parts, std::move(locate),
                                                   std::move(place));
}

}  // namespace sublis::detail
