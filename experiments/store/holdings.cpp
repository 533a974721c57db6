#include "store/holdings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "config/keys.hpp"
#include "store/journal.hpp"

namespace sublis::experiments {
namespace {

std::uint32_t short_hash(const std::string& text) {
  return static_cast<std::uint32_t>(std::hash<std::string>()(text));
}

/// Numbers are compared as numbers, since a tool may have rewritten 1.0 as 1.
std::uint32_t result_hash(const Json& record) {
  return short_hash(fmt::format("{} {}", record.at("estimate").get<double>(),
                                record.at("queries").get<double>()));
}

}  // namespace

Holdings::Holdings(const Sweep& sweep, Policy policy)
    : sweep_(sweep), policy_(std::move(policy)), picks_(sweep.run_count()) {}

void Holdings::read(const std::filesystem::path& path, Origin origin) {
  Source& source = sources_.emplace_back(Source{.path = path, .origin = origin});
  for_each_line(path, [&](const std::string& line, bool ended) {
    const Fate fate = in_source(path.string(), [&] { return sort_line(line, ended); });
    source.lines.push_back({short_hash(line), fate});
  });
}

Holdings::Fate Holdings::sort_line(const std::string& line, bool ended) {
  if (line.find_first_not_of(" \t\r") == std::string::npos) return Fate::blank;
  if (!ended && !Json::accept(line)) return Fate::blank;
  try {
    return sort_record(Json::parse(line));
  } catch (const Json::exception&) {
    count_current(findings_.damaged);
    return Fate::damaged;
  }
}

Holdings::Fate Holdings::sort_record(const Json& record) {
  require_known_schema(record);
  const std::optional<Standing> standing = standing_in(sweep_, record);
  const Source& source = sources_.back();
  if (!standing) {
    count_current(source.origin == Origin::own ? findings_.outdated : findings_.foreign);
    return Fate::unused;
  }
  if (policy_.renewed && policy_.renewed(standing->number)) {
    count_current(findings_.replaced);
    return Fate::replaced;
  }
  const auto build = record.at("build").get<std::string>();
  const Pick pick{.source = static_cast<std::uint32_t>(sources_.size() - 1),
                  .line = static_cast<std::uint32_t>(source.lines.size()),
                  .build = short_hash(build),
                  .result = standing->status == Status::ok ? result_hash(record) : 0,
                  .status = standing->status,
                  .present = true,
                  .stale = build != policy_.build};
  const bool retried =
      pick.status == Status::error && policy_.retried && policy_.retried(standing->number);
  if (retried || (pick.stale && source.origin == Origin::spare)) return Fate::unused;
  return offer(standing->number, pick);
}

Holdings::Fate Holdings::offer(std::int64_t number, const Pick& pick) {
  Pick& held = picks_[number];
  if (held.present) {
    const auto rank = [](const Pick& one) { return std::pair(one.stale, one.status); };
    if (rank(pick) == rank(held)) {
      count_current(findings_.duplicate);
      if (pick.build == held.build && pick.result != held.result)
        count_current(findings_.conflicting);
    }
    if (rank(pick) >= rank(held)) return Fate::unused;
    sources_[held.source].lines[held.line].fate = Fate::unused;
  }
  held = pick;
  return Fate::chosen;
}

void Holdings::count(Finding& finding, std::size_t source, std::size_t line) const {
  if (finding.count++ > 0) return;
  finding.first = fmt::format("{}:{}", sources_[source].path.string(), line + 1);
}

void Holdings::count_current(Finding& finding) const {
  if (sources_.back().origin == Origin::spare) return;
  count(finding, sources_.size() - 1, sources_.back().lines.size());
}

Holdings::Findings Holdings::findings() const {
  Findings all = findings_;
  for (const Pick& pick : picks_) {
    if (pick.stale) count(all.stale, pick.source, pick.line);
  }
  return all;
}

std::vector<std::int64_t> Holdings::missing() const {
  std::vector<std::int64_t> numbers = sweep_.schedule();
  std::erase_if(numbers, [&](std::int64_t number) { return picks_[number].present; });
  return numbers;
}

bool Holdings::are_just(const std::filesystem::path& path) const {
  return std::ranges::all_of(sources_, [&](const Source& source) {
    const auto chosen = std::ranges::count(source.lines, Fate::chosen, &Line::fate);
    return chosen == (source.path == path ? std::ssize(source.lines) : 0);
  });
}

void Holdings::for_each(const std::function<void(const std::string&, Fate, Origin)>& visit) const {
  for (const Source& source : sources_) {
    std::size_t matched = 0;
    for_each_line(source.path, [&](const std::string& line, bool /*ended*/) {
      if (matched == source.lines.size()) return;  // A shard that still runs has added it.
      const Line& known = source.lines[matched];
      if (known.fate != Fate::blank && known.hash != short_hash(line)) return;
      ++matched;
      visit(line, known.fate, source.origin);
    });
    const auto unread = std::span(source.lines).subspan(matched);
    if (std::ranges::count(unread, Fate::blank, &Line::fate) < std::ssize(unread)) {
      throw InputError(source.path.string() + " changed while it was read; try again");
    }
  }
}

}  // namespace sublis::experiments
