#pragma once

#include <string>
#include <vector>

#include "config/json.hpp"
#include "sublis/settings.hpp"

namespace sublis::experiments {

/// An entry with one value chosen on each axis.
struct Combination {
  Settings values;  ///< Every key of the entry, as written.
  Settings axes;    ///< The chosen values alone, under dotted keys such as "inner.block".
};

/// The size of some combinations, which may be huge.
struct Extent {
  double count = 0;
  double long_text = 0;  ///< The bytes of long texts in them all.

  /// Either of two alternatives, and each pair of them.
  Extent operator+(const Extent& other) const {
    return {count + other.count, long_text + other.long_text};
  }
  Extent operator*(const Extent& other) const {
    return {count * other.count, long_text * other.count + other.long_text * count};
  }
};

/// An entry of a config, in which a list or a range in place of a value is an axis.
/// The axes multiply, but for those that its key "zip" names, which advance together.
class Axes {
 public:
  /// `path` is the entry's place in the config. `terms` counts those of the ranges in its section.
  /// Throws ParameterError.
  Axes(const Json& entry, std::string path, std::int64_t& terms);

  [[nodiscard]] const std::string& path() const { return path_; }
  /// That of `combinations()`, found without listing them.
  [[nodiscard]] Extent extent() const;
  /// The product of the axes. The last key varies fastest.
  [[nodiscard]] std::vector<Combination> combinations() const;

 private:
  struct Key {
    std::string name;
    bool axis = false;
    bool zipped = false;
    std::vector<Setting> values;
    std::vector<Axes> nested;  ///< Values that are objects, and so have axes of their own.
    std::size_t leader = 0;    ///< The key with which it advances: itself, unless it is zipped.

    [[nodiscard]] Extent extent() const;
    [[nodiscard]] double count() const { return extent().count; }
  };

  static void add_value(Key& key, const Json& value, const std::string& path, std::int64_t& terms);
  static std::vector<Combination> alternatives(const Key& key);
  void zip(const Json& names, const std::string& path);
  Key& key_to_zip(const std::string& name, const std::string& path);
  /// The steps of the key `leader`, each joined with that of every key that advances with it.
  [[nodiscard]] std::vector<Combination> steps(std::size_t leader) const;

  std::string path_;
  std::vector<Key> keys_;
};

/// That of all their combinations together.
Extent extent_of(const std::vector<Axes>& entries);

}  // namespace sublis::experiments
