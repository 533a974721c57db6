#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <map>

#include "files/npy.hpp"
#include "files/read.hpp"
#include "storage/number.hpp"
#include "sublis/detail/generator.hpp"
#include "sublis/detail/output.hpp"
#include "sublis/detail/reading.hpp"

namespace sublis::detail {
namespace {

/// Appends a number to a buffer, or returns false if the format cannot hold it.
using NumberWriter = bool (*)(Number, std::string&);

template <Element T>
bool append_binary(Number number, std::string& out) {
  const std::optional<T> element = number.as<T>();
  if (!element) return false;
  auto bytes = std::bit_cast<std::array<char, sizeof(T)>>(*element);
  if (std::endian::native == std::endian::big) std::ranges::reverse(bytes);
  out.append(bytes.data(), bytes.size());
  return true;
}

template <Element T>
bool append_digits(Number number, std::string& out) {
  const std::optional<T> element = number.as<T>();
  if (!element) return false;
  std::array<char, 32> digits;
  out.append(digits.data(),
             std::to_chars(digits.data(), digits.data() + digits.size(), *element).ptr);
  return true;
}

std::string number_text(Number number) {
  std::string text;
  if (!append_digits<std::int64_t>(number, text) && !append_digits<std::uint64_t>(number, text)) {
    append_digits<double>(number, text);
  }
  return text;
}

bool append_line(Number number, std::string& out) {
  out.append(number_text(number)).push_back('\n');
  return true;
}

NumberWriter number_writer(const std::string& format) {
  static const std::map<std::string, NumberWriter> writers = {{"i32", append_binary<std::int32_t>},
                                                              {"u32", append_binary<std::uint32_t>},
                                                              {"i64", append_binary<std::int64_t>},
                                                              {"u64", append_binary<std::uint64_t>},
                                                              {"f32", append_binary<float>},
                                                              {"f64", append_binary<double>},
                                                              {"text", append_line}};
  return writers.at(format);
}

void write_elements(const Oracle& array, Keys keys, const std::string& format, Replacement& file,
                    const std::filesystem::path& path) {
  constexpr Index batch_size = 4096;
  const NumberWriter append = number_writer(format);
  std::vector<Value> values;
  std::string bytes;
  for (Index first = 0; first < array.size(); first += batch_size) {
    values.resize(std::min(batch_size, array.size() - first));
    array.read_range(first, values);
    bytes.clear();
    for (Index k = 0; k < std::ssize(values); ++k) {
      const Number number = number_behind(values[k], keys);
      if (append(number, bytes)) continue;
      refuse_to_write(path, format + " cannot hold " + number_text(number) +
                                ", the element at index " + std::to_string(first + k) +
                                "; use .npy");
    }
    file.write(bytes);
  }
}

std::string widest_format(Keys keys) {
  if (keys == Keys::of_reals) return "f64";
  return keys == Keys::of_unsigned ? "u64" : "i64";
}

Keys keys_of(const Oracle& array) {
  const auto* stored = dynamic_cast<const StoredArray*>(&array);
  return stored != nullptr ? stored->keys() : Keys::of_signed;
}

}  // namespace

std::string value_text(const Oracle& array, Value value) {
  return number_text(number_behind(value, keys_of(array)));
}

void write_array(const Oracle& array, const std::filesystem::path& path) {
  const Keys keys = keys_of(array);
  const bool is_npy = format_named_by(path) == "npy";
  const std::string format = is_npy ? widest_format(keys) : format_named_by(path);
  const Index least_width = format == "text" ? 2 : raw_layout(format, 0).stride;
  Replacement file(path, array.size() * least_width);
  if (keys == Keys::order_only) {
    refuse_to_write(path,
                    "the source holds times, or numbers that no one type tells apart or whose "
                    "\"decimal\" mark is in doubt, and only their order was kept");
  }
  if (is_npy) file.write(npy_header(raw_layout(format, 0).type, array.size()));
  write_elements(array, keys, format, file, path);
  file.commit();
}

}  // namespace sublis::detail
