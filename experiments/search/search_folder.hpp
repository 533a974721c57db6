#pragma once

#include <filesystem>
#include <span>

#include "search/explore.hpp"
#include "search/finds.hpp"
#include "store/folder.hpp"

namespace sublis::experiments {

/// The right to write a search to a folder. docs/search.md describes its files.
class SearchFolder {
 public:
  /// Throws InputError if the folder is in use and, unless `fresh`, if it holds another
  /// search. With `fresh` the files of a search are moved to previous/.
  SearchFolder(const std::filesystem::path& path, Writer writer, const Quest& quest, bool fresh);

  [[nodiscard]] std::filesystem::path journal() const { return folder_.path() / evaluations_name; }
  [[nodiscard]] std::filesystem::path config() const { return folder_.path() / found_name; }

  /// Notes how far an unfinished search has come.
  void write_progress(const Exploration& exploration) const;
  void write_finds(const Exploration& exploration, std::span<const Find> finds) const;

 private:
  void require_same_search() const;
  [[nodiscard]] Json document(const Exploration& exploration) const;

  ResultFolder folder_;
  const Quest& quest_;
};

}  // namespace sublis::experiments
