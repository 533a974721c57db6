#include "sublis/oracle.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace sublis {

void Oracle::read_range(Index first, std::span<Value> values) const {
  std::array<Index, 256> indices{};
  for (std::size_t done = 0; done < values.size(); done += indices.size()) {
    const auto batch = std::span(indices).first(std::min(indices.size(), values.size() - done));
    std::iota(batch.begin(), batch.end(), first + static_cast<Index>(done));
    read(batch, values.subspan(done, batch.size()));
  }
}

std::span<const Value> Oracle::view_range(Index first, std::span<Value> room) const {
  read_range(first, room);
  return room;
}

}  // namespace sublis
