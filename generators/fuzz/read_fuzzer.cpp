// libFuzzer target for the readers of array files. It reads text, or .npy files if
// SUBLIS_FUZZ_NPY is defined. Any outcome but an array or an InputError is a fault.

#include <algorithm>
#include <cstdlib>
#include <string>
#include <vector>

#include "files/npy.hpp"
#include "files/read.hpp"
#include "files/unpack.hpp"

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
  if (npy) return settings;
  choose("path", {"a.csv"});
  choose("decimal", {"point", "comma"});
  choose("dates", {"day_first", "year_first"});
  choose("delimiter", {"comma", "space"});
  choose("skip", {1});
  choose("encoding", {"CP1251"});
  choose("footer", {1});
  choose("missing", {"skip"});
  return settings;
}

void read_fuzzed(const std::string& contents, const Settings& settings) {
  try {
    const Shape shape = read_array(std::make_shared<Bytes>(contents), settings);
    if (shape.array->size() > std::ssize(contents) && !is_packed(contents)) std::abort();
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
