#pragma once

#include <filesystem>
#include <stdexcept>
#include <vector>

#include "search/explore.hpp"
#include "search/finds.hpp"
#include "workflows/listener.hpp"

namespace sublis::experiments {

struct SearchRequest {
  std::filesystem::path folder;
  Paths configs;  ///< Those that the starts came from, which must not be overwritten.
  int jobs = 1;
  bool fresh = false;  ///< Move the folder's search aside first.
};

struct Searched {
  Exploration exploration;
  std::vector<Find> finds;
};

/// Every run of a search was stopped. Such a run has no error or interval, which must not pass for
/// a small one.
class NoRunFinished : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// `quest` with its algorithm's parameters in their declared types, with a length that it can
/// afford if its own is 0, and with the instances of `configs` as its starts. These take the
/// quest's length if it has one. Throws InputError if the algorithm cannot run, or a config gives
/// no start.
Quest settled_quest(Quest quest, const Paths& configs, Listener& listener);

/// Explores, or goes on from the folder's saved runs; then shrinks, confirms and stores the finds.
/// `quest` is settled. Throws InputError and NoRunFinished.
Searched run_search(const Quest& quest, const SearchRequest& request, Listener& listener);

}  // namespace sublis::experiments
