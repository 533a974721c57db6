#include "cluster/shard.hpp"

#include <fmt/format.h>

#include <charconv>

#include "sublis/errors.hpp"

namespace sublis::experiments {
namespace {

bool read_whole_number(std::string_view text, std::int64_t& number) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  return error == std::errc() && end == text.data() + text.size();
}

}  // namespace

std::string Shard::name() const { return fmt::format("{}-of-{}", index, count); }

Shard parse_shard(const std::string& text) {
  const std::size_t slash = text.find('/');
  Shard shard;
  if (slash == std::string::npos || !read_whole_number(text.substr(0, slash), shard.index) ||
      !read_whole_number(text.substr(slash + 1), shard.count) || shard.index < 0 ||
      shard.index >= shard.count || shard.count > max_shards) {
    throw InputError(fmt::format("must be I/N, with I from 0 to N - 1 and N at most {}, not '{}'",
                                 max_shards, text));
  }
  return shard;
}

}  // namespace sublis::experiments
