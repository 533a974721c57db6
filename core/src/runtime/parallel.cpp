#include "sublis/detail/parallel.hpp"

#include <atomic>
#include <future>
#include <system_error>
#include <thread>
#include <vector>

#ifdef __linux__
#include <sched.h>
#include <sys/resource.h>
#endif

#include "sublis/detail/parameter.hpp"

namespace sublis::detail {

int available_cores() {
#ifdef __linux__
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof(allowed), &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

int checked_threads(int threads) {
  if (threads >= 1 && threads <= max_threads) return threads;
  throw ParameterError("threads", "must be between 1 and " + std::to_string(max_threads) +
                                      ", not " + std::to_string(threads));
}

int usable_threads(int wanted) {
#ifdef __linux__
  // A further thread reserves 8 MB for its stack and 64 MB for its heap. They get half the room.
  constexpr rlim_t room_for_one = rlim_t{2 * 72} << 20;
  if (rlimit space{}; wanted > 1 && getrlimit(RLIMIT_AS, &space) == 0) {
    return static_cast<int>(std::min<rlim_t>(wanted, 1 + space.rlim_cur / room_for_one));
  }
#endif
  return wanted;
}

void parallel_for(int threads, Index count, Index stretch,
                  const std::function<void(int, Index)>& task) {
  std::atomic<Index> next = 0;
  const auto work = [&](int thread) {
    try {
      for (Index first = next.fetch_add(stretch); first < count; first = next.fetch_add(stretch)) {
        for (Index k = first; k < std::min(count, first + stretch); ++k) task(thread, k);
      }
    } catch (...) {
      next = count;
      throw;
    }
  };
  std::vector<std::future<void>> helpers;
  for (int thread = 1; thread < std::min<Index>(threads, count); ++thread) {
    try {
      helpers.push_back(std::async(std::launch::async, work, thread));
    } catch (const std::system_error&) {
      break;
    }
  }
  work(0);
  for (std::future<void>& helper : helpers) helper.get();
}

}  // namespace sublis::detail
