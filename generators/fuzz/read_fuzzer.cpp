// libFuzzer target for the readers of array files. It reads text, packed or not, or .npy files if
// SUBLIS_FUZZ_NPY is defined. Any outcome but an array or an InputError is a fault, and so is a
// text that gives other elements when it is read again.

#include <algorithm>
#include <cstdlib>
#include <string>
#include <vector>

#include "files/npy.hpp"
#include "files/read.hpp"
#include "sublis/detail/reading.hpp"

namespace sublis::detail {
namespace {

/// `choices` picks the options, one base-4 digit each.
Settings fuzzed_options(unsigned choices, bool npy) {
  Settings settings = {{"path", npy ? "a.npy" : "a.txt"}};
  const auto choose = [&](const char* key, const std::vector<Setting>& values) {
    if (choices % 4 < values.size()) settings.set(key, values[choices % 4]);
    choices /= 4;
  };
  choose("column", {"1", "2", "v"});
  choose("missing", {"skip"});
  if (npy) return settings;
  choose("path", {"a.csv"});
  choose("decimal", {"point", "comma"});
  choose("dates", {"day_first", "year_first"});
  choose("delimiter", {"comma", "space"});
  choose("skip", {1});
  choose("encoding", {"CP1251"});
  choose("footer", {1});
  choose("clock", {"minutes"});
  choose("format", {"list"});
  return settings;
}

void read_fuzzed(const std::string& contents, const Settings& settings) {
  try {
    Spool spool;
    spool.append(contents);
    const std::shared_ptr<const InputFile> file = spool.finish();
    const Shape shape = read_array(*file, settings);
    if (const Reading* reading = reading_of(*shape.array); reading != nullptr && reading->reread) {
      Index count = 0;
      reading->reread(*file, [&](std::string_view /*text*/, Index /*line*/) { ++count; });
      if (count != shape.array->size()) std::abort();
    }
    std::vector<Value> values(shape.array->size());
    shape.array->read_range(0, values);
    const auto outside = [&](Value value) { return value < shape.lowest || value > shape.highest; };
    if (std::ranges::any_of(values, outside)) std::abort();
  } catch (const InputError& error) {
    if (*error.what() == '\0') std::abort();
  }
}

}  // namespace
}  // namespace sublis::detail

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace sublis::detail;
  if (size < 3) return 0;
  const unsigned choices = data[0] + 256U * (data[1] + 256U * data[2]);
  const std::string body(data + 3, data + size);
#ifdef SUBLIS_FUZZ_NPY
  // Mutation rarely keeps a length right, so the header is framed here. It ends at the first "}".
  const std::size_t length = std::min(body.find('}'), std::size_t{254}) + 1;
  const std::string frame = std::string(npy_magic) + '\1' + '\0' + static_cast<char>(length) + '\0';
  read_fuzzed((data[1] % 4 == 0 ? std::string(npy_magic) : frame) + body,
              fuzzed_options(choices, true));
#else
  read_fuzzed(body, fuzzed_options(choices, false));
#endif
  return 0;
}
