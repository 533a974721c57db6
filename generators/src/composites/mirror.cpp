#include <array>

#include "composites/parts.hpp"

namespace sublis::detail {
namespace {

/// The plot of an array turned by half a circle, which maps chains onto chains.
class MirroredArray final : public Oracle {
 public:
  explicit MirroredArray(const Shape& inner)
      : inner_(inner.array), value_sum_(static_cast<std::uint64_t>(inner.lowest) + inner.highest) {}

  [[nodiscard]] Index size() const override { return inner_->size(); }

  void read(std::span<const Index> indices, std::span<Value> values) const override {
    const Index last = size() - 1;
    std::array<Index, part_batch> turned;
    for (std::size_t done = 0; done < indices.size(); done += part_batch) {
      const std::size_t count = std::min(part_batch, indices.size() - done);
      for (std::size_t k = 0; k < count; ++k) turned[k] = last - indices[done + k];
      inner_->read(std::span(turned).first(count), values.subspan(done, count));
    }
    reflect(values);
  }

  void read_range(Index first, std::span<Value> values) const override {
    inner_->read_range(size() - first - std::ssize(values), values);
    std::ranges::reverse(values);
    reflect(values);
  }

 private:
  void reflect(std::span<Value> values) const {
    for (Value& value : values) value = static_cast<Value>(value_sum_ - value);
  }

  std::shared_ptr<const Oracle> inner_;
  std::uint64_t value_sum_;  ///< Modulo 2^64: the sum may overflow, though no result does.
};

Shape make_mirror(Settings& settings, InputFiles& files) {
  const bool sized = settings.nested("inner").contains("n");
  Shape shape =
      make_part(settings, "inner", given_length(settings), settings.integer("seed"), files);
  if (sized) require_length(settings, shape.array->size(), "'inner'");
  shape.array = std::make_shared<MirroredArray>(shape);
  return shape;
}

}  // namespace

Generator mirror_generator() {
  return {.name = "mirror",
          .help = "an array reversed in index and in value, which keeps its LIS",
          .parameters = {length_parameter("that of inner"),
                         part_parameter("inner", "the array to mirror"), array_seed_parameter()},
          .assemble = make_mirror};
}

}  // namespace sublis::detail
