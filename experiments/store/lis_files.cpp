#include "store/lis_files.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "sublis/detail/reading.hpp"

namespace sublis::experiments {
namespace {

Index entry_of(const detail::Reading* reading, Index index) {
  return reading != nullptr ? reading->gaps.entry_of(index) : index;
}

/// Tells for each index in turn whether it is outside the LIS.
class StrayTest {
 public:
  explicit StrayTest(std::span<const Index> lis) : rest_(lis) {}

  bool operator()(Index index) {
    if (rest_.empty() || rest_.front() != index) return true;
    rest_ = rest_.subspan(1);
    return false;
  }

 private:
  std::span<const Index> rest_;
};

}  // namespace

void write_indices(detail::Replacement& file, const Instance& instance,
                   std::span<const Index> lis) {
  const detail::Reading* reading = detail::reading_of(*instance.array);
  for (const Index index : lis) file.write(fmt::format("{}\n", entry_of(reading, index)));
}

void write_strays(detail::Replacement& file, const Instance& instance, std::span<const Index> lis,
                  detail::InputFiles& files) {
  const Oracle& array = *instance.array;
  const detail::Reading* reading = detail::reading_of(array);
  StrayTest is_stray(lis);
  if (reading != nullptr && reading->reread) {
    file.write("index,value,line\n");
    Index index = 0;
    const auto take = [&](std::string_view text, Index line) {
      // It was read as a number or a time, so it holds neither a quote nor a formula.
      const char* quote = text.find_first_of(",\r\n") == std::string_view::npos ? "" : "\"";
      if (is_stray(index))
        file.write(fmt::format("{0},{1}{2}{1},{3}\n", entry_of(reading, index), quote, text, line));
      ++index;
    };
    files.open(instance.description.text("path"),
               [&](const detail::InputFile& input) { reading->reread(input, take); });
    return;
  }
  file.write("index,value\n");
  constexpr Index batch_size = 4096;
  std::vector<Value> values;
  for (Index first = 0; first < array.size(); first += batch_size) {
    values.resize(std::min(batch_size, array.size() - first));
    array.read_range(first, values);
    for (Index k = 0; k < std::ssize(values); ++k) {
      if (!is_stray(first + k)) continue;
      file.write(fmt::format("{},{}\n", entry_of(reading, first + k),
                             detail::value_text(array, values[k])));
    }
  }
}

}  // namespace sublis::experiments
