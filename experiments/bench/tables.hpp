#pragma once

#include <map>
#include <ostream>
#include <string>

#include "bench/rounds.hpp"

namespace sublis::bench {

/// By log2 n.
using Sizes = std::map<int, Rounds>;
/// By group, and then by shape.
using Measurements = std::map<std::string, std::map<std::string, Sizes>>;

/// Prints Markdown tables, each after a comment that names it for scripts/lib/page_tables.py.
void print_tables(std::ostream& out, const Measurements& measurements);

}  // namespace sublis::bench
