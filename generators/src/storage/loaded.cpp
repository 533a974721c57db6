#include "storage/loaded.hpp"

#include <algorithm>

namespace sublis::detail {
namespace {

std::span<const Value> values_in(const Bytes& bytes) {
  const std::string_view all = bytes.streamed();
  return {reinterpret_cast<const Value*>(all.data()), all.size() / sizeof(Value)};
}

class LoadedArray final : public StoredArray {
 public:
  LoadedArray(std::shared_ptr<const Bytes> bytes, Keys keys, Reading reading)
      : bytes_(std::move(bytes)),
        view_(values_in(*bytes_)),
        keys_(keys),
        reading_(std::move(reading)) {}

  [[nodiscard]] const Reading& reading() const { return reading_; }
  [[nodiscard]] Keys keys() const override { return keys_; }
  [[nodiscard]] Index size() const override { return view_.size(); }
  [[nodiscard]] bool was_read_whole() const override { return true; }

  void read(std::span<const Index> indices, std::span<Value> values) const override {
    view_.read(indices, values);
  }

  void read_range(Index first, std::span<Value> values) const override {
    view_.read_range(first, values);
    bytes_->pass(first * sizeof(Value), (first + values.size()) * sizeof(Value));
  }

 private:
  std::shared_ptr<const Bytes> bytes_;
  SpanOracle<Value> view_;
  Keys keys_;
  Reading reading_;
};

}  // namespace

void Values::spool_batch() {
  if (batch_.empty()) return;
  lowest_ = std::min(lowest_, std::ranges::min(batch_));
  highest_ = std::max(highest_, std::ranges::max(batch_));
  spool_.append({reinterpret_cast<const char*>(batch_.data()), batch_.size() * sizeof(Value)});
  size_ += std::ssize(batch_);
  batch_.clear();
}

std::span<const Value> Values::all() {
  spool_batch();
  if (!bytes_) bytes_ = spool_.finish()->map();
  return values_in(*bytes_);
}

Shape Values::array(Keys keys, Reading reading) {
  const bool empty = all().empty();
  return {.array = std::make_shared<LoadedArray>(bytes_, keys, std::move(reading)),
          .lowest = empty ? 0 : lowest_,
          .highest = empty ? 0 : highest_};
}

Shape without_missing(const Shape& binary) {
  const auto& stored = dynamic_cast<const StoredArray&>(*binary.array);
  Values present;
  Reading reading;
  for (Index index = 0; index < stored.size(); ++index) {
    if (const std::optional<Value> value = stored.value_if_present(index)) {
      present.add(*value);
    } else {
      reading.gaps.add(present.size(), 1);
    }
  }
  if (const Index count = reading.gaps.size(); count > 0) {
    reading.notes = {"Skipped " + std::to_string(count) +
                     (count == 1 ? " missing value." : " missing values.")};
  }
  return present.array(stored.keys(), std::move(reading));
}

Shape narrowed_for_nesting(const Shape& file) {
  constexpr Index longest = Index{1} << 26;
  constexpr WideInteger widest = WideInteger{1} << 32;
  if (file.array->size() > longest) return file;
  std::vector<Value> values(file.array->size());
  file.array->read_range(0, values);
  Shape shape = file;
  shape.lowest = values.empty() ? 0 : std::ranges::min(values);
  shape.highest = values.empty() ? 0 : std::ranges::max(values);
  if (WideInteger{shape.highest} - shape.lowest < widest) return shape;
  std::vector<Value> sorted = values;
  std::ranges::sort(sorted);
  Values ranks;
  for (const Value value : values)
    ranks.add(std::ranges::lower_bound(sorted, value) - sorted.begin());
  shape = ranks.array(Keys::of_signed, {});
  shape.lis = file.lis;
  return shape;
}

const Reading* reading_of(const Oracle& array) {
  const auto* loaded = dynamic_cast<const LoadedArray*>(&array);
  return loaded != nullptr ? &loaded->reading() : nullptr;
}

}  // namespace sublis::detail
