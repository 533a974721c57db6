#include "files/binary.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>

#include "storage/number.hpp"
#include "storage/pager.hpp"
#include "sublis/detail/borrowed.hpp"

namespace sublis::detail {
namespace {

/// IEEE 754 binary16.
struct HalfFloat {
  std::uint16_t bits;
};

/// NumPy's datetime64 and timedelta64.
struct TimeTicks {
  std::int64_t count;
};

// What keeps an element from having a place in an order.
constexpr const char* is_nan = "is NaN, which has no place in an order";
constexpr const char* is_nat = "is NaT (not a time), which has no place in an order";
constexpr const char* is_too_precise =
    "needs more precision than a double has; save the array as float64, or as ranks";

/// The element as a type that has an `order_key`, and what keeps it from having one, if anything.
template <Element T>
std::pair<T, const char*> decode_element(T element) {
  if constexpr (std::floating_point<T>) {
    if (std::isnan(element)) return {0, is_nan};
  }
  return {element, nullptr};
}

std::pair<double, const char*> decode_element(HalfFloat element) {
  const int exponent = (element.bits >> 10) & 0x1f;
  const int fraction = element.bits & 0x3ff;
  double magnitude = (exponent == 0 ? 2 * fraction : 0x400 + fraction) * 0x1p-25 * (1U << exponent);
  if (exponent == 0x1f) magnitude = fraction == 0 ? HUGE_VAL : std::nan("");
  return decode_element(element.bits >= 0x8000 ? -magnitude : magnitude);
}

std::pair<double, const char*> decode_element(long double element) {
  const auto narrowed = static_cast<double>(element);
  if (narrowed == element || std::isnan(narrowed)) return decode_element(narrowed);
  return {0, is_too_precise};
}

std::pair<Value, const char*> decode_element(TimeTicks element) {
  const bool missing = element.count == std::numeric_limits<Value>::min();
  return {element.count, missing ? is_nat : nullptr};
}

template <class T>
class BinaryArray final : public StoredArray {
 public:
  using Decoded = decltype(decode_element(T{}).first);

  BinaryArray(std::shared_ptr<const Bytes> bytes, BinaryLayout layout, std::string name)
      : bytes_(std::move(bytes)),
        layout_(std::move(layout)),
        name_(std::move(name)),
        pager_(bytes_->is_paged() ? std::make_unique<Pager>(*bytes_, layout_.start, layout_.stride)
                                  : nullptr) {}

  [[nodiscard]] std::optional<Pages> pages() const override {
    return pager_ ? std::optional(pager_->pages()) : std::nullopt;
  }

  [[nodiscard]] Keys keys() const override {
    if (std::same_as<Decoded, std::uint64_t>) return Keys::of_unsigned;
    return std::floating_point<Decoded> ? Keys::of_reals : Keys::of_signed;
  }

  [[nodiscard]] Index size() const override { return layout_.size; }
  [[nodiscard]] bool was_read_whole() const override { return bytes_->is_copy(); }

  void read(std::span<const Index> indices, std::span<Value> values) const override {
    if (pager_) pager_->prepare(indices);
    probe(indices, values);
    if (bytes_->lost()) refuse_changed(name_);
  }

  void read_range(Index first, std::span<Value> values) const override {
    const bool streams = pager_ && pager_->prepare(first, first + std::ssize(values));
    const char* file = (streams ? bytes_->streamed() : bytes_->scattered()).data();
    const Cursor cursor = cursor_in(file);
    for (Index k = 0; k < std::ssize(values); ++k) values[k] = key_at(cursor, first + k);
    if (bytes_->lost()) refuse_changed(name_);
    bytes_->pass(offset(first), offset(first + std::ssize(values)));
  }

  // A mapped file may fail at any time, so its values are copied before that is checked.
  [[nodiscard]] std::span<const Value> view_range(Index first,
                                                  std::span<Value> room) const override {
    const Cursor cursor = cursor_in(bytes_->streamed().data());
    const bool is_plain = std::same_as<T, Value> && cursor.stride == sizeof(T) && !cursor.swapped &&
                          reinterpret_cast<std::uintptr_t>(cursor.first) % alignof(T) == 0;
    if (!is_plain || pager_ || bytes_->is_copy()) return Oracle::view_range(first, room);
    return {reinterpret_cast<const Value*>(cursor.first) + first, room.size()};
  }

  [[nodiscard]] std::optional<Value> value_if_present(Index i) const override {
    const Cursor cursor = cursor_in(bytes_->streamed().data());
    const char* problem = element_at(cursor, i).second;
    bytes_->pass(offset(i), offset(i + 1));
    return problem == is_nan || problem == is_nat ? std::nullopt : std::optional(key_at(cursor, i));
  }

 private:
  [[nodiscard]] Index offset(Index i) const { return layout_.start + i * layout_.stride; }

  /// A local copy of the layout. The members would be loaded anew after each value is written.
  struct Cursor {
    const char* first;
    Index stride;
    bool swapped;
  };

  Cursor cursor_in(const char* file) const {
    return {file + layout_.start, layout_.stride,
            layout_.big_endian != (std::endian::native == std::endian::big)};
  }

  void probe(std::span<const Index> indices, std::span<Value> values) const {
    constexpr std::size_t ahead = 128;
    const Cursor cursor = cursor_in(bytes_->scattered().data());
    const auto prefetch = [&](Index i) { __builtin_prefetch(cursor.first + i * cursor.stride); };
    std::ranges::for_each(indices.first(std::min(ahead, indices.size())), prefetch);
    for (std::size_t k = 0; k < indices.size(); ++k) {
      if (k + ahead < indices.size()) prefetch(indices[k + ahead]);
      values[k] = key_at(cursor, indices[k]);
    }
  }

  static std::pair<Decoded, const char*> element_at(Cursor cursor, Index i) {
    std::array<char, sizeof(T)> bytes;
    std::memcpy(bytes.data(), cursor.first + i * cursor.stride, sizeof(T));
    if (cursor.swapped) [[unlikely]]
      std::ranges::reverse(bytes);
    T stored;
    std::memcpy(&stored, bytes.data(), sizeof(T));
    return decode_element(stored);
  }

  Value key_at(Cursor cursor, Index i) const {
    const auto [element, problem] = element_at(cursor, i);
    if (problem != nullptr) refuse(i, problem);
    return order_key(element, i);
  }

  [[noreturn]] void refuse(Index i, const char* problem) const {
    if (name_.empty()) throw BadElement(i, problem);
    throw InputError(name_ + ": the element at index " + std::to_string(i) + " (byte " +
                     std::to_string(offset(i)) + ") " + problem +
                     (problem == is_too_precise
                          ? ""
                          : R"(; to leave such elements out, set "missing" to "skip")"));
  }

  std::shared_ptr<const Bytes> bytes_;
  BinaryLayout layout_;
  std::string name_;              ///< Of the file. A borrowed array has none.
  std::unique_ptr<Pager> pager_;  ///< Null unless the file is mapped.
};

template <class T>
Shape typed_array(std::shared_ptr<const Bytes> bytes, const BinaryLayout& layout,
                  std::string name) {
  Shape shape{.array = std::make_shared<BinaryArray<T>>(std::move(bytes), layout, std::move(name))};
  if constexpr (std::integral<T>) {
    shape.lowest = order_key(std::numeric_limits<T>::min(), 0);
    shape.highest = order_key(std::numeric_limits<T>::max(), 0);
  }
  return shape;
}

struct BinaryType {
  char kind;
  Index width;
  decltype(&typed_array<Value>) make;
};

template <class T>
constexpr BinaryType binary_type(char kind) {
  return {.kind = kind, .width = sizeof(T), .make = typed_array<T>};
}

const BinaryType* find_binary_type(std::string_view type) {
  static constexpr std::array types = {
      binary_type<std::int8_t>('i'),   binary_type<std::int16_t>('i'),
      binary_type<std::int32_t>('i'),  binary_type<std::int64_t>('i'),
      binary_type<std::uint8_t>('u'),  binary_type<std::uint16_t>('u'),
      binary_type<std::uint32_t>('u'), binary_type<std::uint64_t>('u'),
      binary_type<HalfFloat>('f'),     binary_type<float>('f'),
      binary_type<double>('f'),        binary_type<long double>('f'),
      binary_type<std::uint8_t>('b'),  binary_type<TimeTicks>('M'),
      binary_type<TimeTicks>('m')};
  for (const BinaryType& known : types) {
    if (type.starts_with(known.kind) && type.substr(1) == std::to_string(known.width))
      return &known;
  }
  return nullptr;
}

}  // namespace

std::optional<Index> element_width(std::string_view type) {
  const BinaryType* known = find_binary_type(type);
  return known != nullptr ? std::optional(known->width) : std::nullopt;
}

BinaryLayout raw_layout(std::string_view format, Index bytes) {
  const Index width = format.ends_with("32") ? 4 : 8;
  if (bytes % width != 0) {
    throw InputError("is truncated, or is not " + std::string(format) + ": it ends at byte " +
                     std::to_string(bytes) + ", within the element at index " +
                     std::to_string(bytes / width));
  }
  return {.type = format[0] + std::to_string(width), .size = bytes / width, .stride = width};
}

Shape binary_array(std::shared_ptr<const Bytes> bytes, const BinaryLayout& layout,
                   std::string name) {
  return find_binary_type(layout.type)->make(std::move(bytes), layout, std::move(name));
}

std::shared_ptr<const Oracle> borrowed_array(const char* first, std::string_view type, Index size,
                                             Index stride, bool is_mapped) {
  const BinaryType* known =
      type.empty() ? nullptr : find_binary_type(type.substr(1, type.find('[') - 1));
  if (known == nullptr)
    throw InputError("elements of type '" + std::string(type) + "' have no order");
  const Index reach = std::max<Index>(size - 1, 0) * stride;  // A stride may be negative.
  const Index start = std::max<Index>(-reach, 0);
  return known
      ->make(std::make_shared<const Bytes>(
                 std::string_view(first - start, std::abs(reach) + known->width), is_mapped),
             {.big_endian = type.front() == '>', .size = size, .start = start, .stride = stride},
             "")
      .array;
}

}  // namespace sublis::detail
