#pragma once

#include <algorithm>
#include <functional>

#include "sublis/oracle.hpp"

namespace sublis::detail {

inline constexpr int max_threads = 1024;

/// The cores that this process may use.
int available_cores();

/// Returns `threads`. Throws ParameterError unless a run may be given so many.
int checked_threads(int threads);

/// `wanted`, or fewer if a limit on the address space would leave their work no memory.
int usable_threads(int wanted);

/// Calls task(thread, k) for each k in [0, count), with `thread` in [0, threads). A thread takes
/// `stretch` neighbouring tasks at a time. Where the system refuses a thread, the others do its
/// share. If a task throws, no further stretch is started and one of the exceptions is passed on.
void parallel_for(int threads, Index count, Index stretch,
                  const std::function<void(int, Index)>& task);

/// The same for many short tasks. Neighbours need the same memoised boxes, so stretches are long.
inline void parallel_for(int threads, Index count, const std::function<void(int, Index)>& task) {
  parallel_for(threads, count, std::max<Index>(1, count / (Index{32} * threads)), task);
}

/// The same for tasks that differ widely in cost, such as whole runs: each is taken singly.
inline void in_parallel(int threads, std::size_t count,
                        const std::function<void(std::size_t)>& task) {
  parallel_for(threads, static_cast<Index>(count), 1, [&](int /*thread*/, Index k) { task(k); });
}

}  // namespace sublis::detail
