#pragma once

#include "procedures/paper/find_splitter.hpp"

namespace sublis::detail {

/// The practical FindSplitter: one stratified sample supplies the candidates and tests them all.
std::optional<Splitter> find_splitter_in_sample(Worker& worker, const SplitterSearch& search,
                                                Random random);

}  // namespace sublis::detail
