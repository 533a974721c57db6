#pragma once

#include <cstddef>
#include <functional>

namespace sublis::experiments {

/// The cores that this process may use.
int available_cores();

/// Calls task(k) for each k in [0, count), on `jobs` threads. An exception is passed on.
void in_parallel(int jobs, std::size_t count, const std::function<void(std::size_t)>& task);

}  // namespace sublis::experiments
