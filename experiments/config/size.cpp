#include "config/size.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "config/json_walk.hpp"
#include "config/keys.hpp"
#include "config/range.hpp"
#include "config/registries.hpp"

namespace sublis::experiments {
namespace {

constexpr double max_terms_in_section = 1'000'000;
/// Each cell holds its own copy of its texts, so those that are longer than this are limited.
constexpr std::size_t long_text_bytes = 1000;
constexpr double max_long_text_mb = 16;

/// What a value of a config stands for.
struct Extent {
  double count = 1;      ///< Its combinations.
  double long_text = 0;  ///< The bytes of long texts in a combination, on average.

  void add_alternatives(const Extent& other) {
    const double all = count + other.count;
    if (all > 0) long_text = (count * long_text + other.count * other.long_text) / all;
    count = all;
  }
  void add_axis(const Extent& other) {
    count *= other.count;
    long_text += other.long_text;
  }
};

double long_bytes(std::string_view text) {
  return text.size() > long_text_bytes ? static_cast<double>(text.size()) : 0;
}

/// Counts as Axes does, from the text.
class Census final : public JsonWalk {
 public:
  explicit Census(const Json& changed) : changed_(changed) {
    if (changed.contains("trials")) set_trials(json_setting(changed["trials"], "trials"));
  }

 private:
  /// What has been seen of an open list or object.
  struct Tally {
    Extent elements = {.count = 0};
    std::map<std::string_view, Extent> members;    ///< The keys live in the Container.
    std::set<std::string, std::less<>> followers;  ///< The keys that advance with another.
    Settings bounds;                               ///< If it turns out to be a range.
  };

  void on_value(const Setting& value) override {
    if (open().size() == 1 && section() == "trials" && !changed_.contains("trials")) {
      set_trials(value);
    }
    if (!counts()) return;
    const auto* text = std::get_if<std::string>(&value.value());
    if (!open().back().list && is_range_key(open().back().key)) {
      tallies_.back().bounds.set(open().back().key, value);
    }
    if (text != nullptr && open().back().index > 0) note_follower(*text);
    add({.long_text = text != nullptr ? long_bytes(*text) : 0});
  }

  void on_enter() override { tallies_.emplace_back(); }

  void on_leave(const Container& left) override {
    const Tally tally = std::move(tallies_.back());
    tallies_.pop_back();
    if (!counts()) return;
    if (left.list) {
      add(tally.elements);
    } else if (open().size() > 2 && !tally.bounds.entries().empty() &&
               !left.keys.contains("generator") && open()[owner()].key != own_parameters_key) {
      add(range_extent(tally, left));
    } else {
      add(product(tally));
    }
  }

  [[nodiscard]] const std::string& section() const { return open().front().key; }

  [[nodiscard]] bool counts() const {
    return !open().empty() && (section() == "instances" || section() == "algorithms") &&
           !changed_.contains(section());
  }

  void set_trials(const Setting& value) {
    trials_ = Settings{{"trials", checked_key("trials", value)}}.real("trials");
    require_few_runs(swept_.count, trials_);
  }

  /// The place in `open()` of the innermost object, whose key the value at hand belongs to.
  [[nodiscard]] std::size_t owner() const {
    std::size_t place = open().size() - 1;
    while (open()[place].list) --place;
    return place;
  }

  /// If the walk is inside the lists of a "zip".
  void note_follower(const std::string& name) {
    auto& followers = tallies_[owner()].followers;
    if (open()[owner()].key == "zip" && followers.size() < max_object_keys) followers.insert(name);
  }

  Extent range_extent(const Tally& tally, const Container& range) {
    // Axes has the better message for a range with a stray key.
    if (tally.bounds.entries().size() != range.keys.size()) return {};
    const bool is_own = std::ranges::count(open(), own_parameters_key, &Container::key) > 0;
    double count = 0;
    try {
      count =
          static_cast<double>(range_terms(tally.bounds, is_own ? "" : open()[owner()].key).size());
    } catch (const InputError&) {
      at_path(path(), [] { throw; });  // The path costs more than a short range.
    }
    if ((terms_[section()] += count) > max_terms_in_section) {
      throw InputError(
          fmt::format("the ranges have more than {:.0f} terms in all", max_terms_in_section));
    }
    return {.count = count};
  }

  static Extent product(const Tally& tally) {
    Extent whole;
    double longest = 1;
    for (const auto& [key, extent] : tally.members) {
      if (key == "zip") continue;
      whole.add_axis(
          {tally.followers.contains(key) ? 1 : extent.count, extent.long_text + long_bytes(key)});
      longest = std::max(longest, extent.count);
    }
    whole.count = std::max(whole.count, longest);
    return whole;
  }

  void add(const Extent& extent) {
    Extent part = extent;
    if (open().size() == 1) {
      swept_.add_axis(extent);
      part = swept_;
    } else if (open().back().list) {
      tallies_.back().elements.add_alternatives(extent);
      part = tallies_.back().elements;
    } else {
      tallies_.back().members[*open().back().keys.find(open().back().key)] = extent;
    }
    require_few_runs(part.count, trials_);
    if (part.count * part.long_text > max_long_text_mb * 0x1p20) {
      throw InputError(fmt::format(
          "texts of more than {} bytes, counted once for each cell, may take at most {} MB; "
          "shorten the long label or value",
          long_text_bytes, max_long_text_mb));
    }
  }

  const Json& changed_;
  double trials_ = 1;
  Extent swept_;  ///< The product of the sections so far.
  std::vector<Tally> tallies_;
  std::map<std::string, double> terms_;  ///< Of the ranges, by section.
};

}  // namespace

void require_few_runs(double cells, double trials) {
  if (cells * trials > max_runs) {
    throw InputError(fmt::format("the sweep has more than {} runs; split it", max_runs));
  }
  if (cells > max_cells) {
    throw InputError(fmt::format("the sweep has more than {} cells; split it", max_cells));
  }
}

void require_small_sweep(std::string_view text, const Json& changed) { Census(changed).walk(text); }

}  // namespace sublis::experiments
