#include "sublis/detail/parallel.hpp"

#include <gmock/gmock.h>
#include <pthread.h>
#include <sys/resource.h>

#include <vector>

namespace sublis::detail {
namespace {

TEST(Parallel, GoesOnWhereTheSystemRefusesThreads) {
  pthread_attr_t usual;
  pthread_attr_t impossible;
  ASSERT_EQ(pthread_getattr_default_np(&usual), 0);
  pthread_attr_init(&impossible);
  pthread_attr_setstacksize(&impossible, std::size_t{1} << 60);
  ASSERT_EQ(pthread_setattr_default_np(&impossible), 0);
  std::vector<int> threads(100, -1);
  EXPECT_NO_THROW(parallel_for(8, 100, 1, [&](int thread, Index k) { threads[k] = thread; }));
  pthread_setattr_default_np(&usual);
  pthread_attr_destroy(&impossible);
  pthread_attr_destroy(&usual);
  EXPECT_THAT(threads, testing::Each(0));
}

TEST(Parallel, TakesFewerThreadsUnderALimitOnTheAddressSpace) {
  rlimit usual{};
  ASSERT_EQ(getrlimit(RLIMIT_AS, &usual), 0);
  const rlimit tight{.rlim_cur = 500 << 20, .rlim_max = usual.rlim_max};
  ASSERT_EQ(setrlimit(RLIMIT_AS, &tight), 0);
  const int of_many = usable_threads(64);
  const int of_few = usable_threads(2);
  setrlimit(RLIMIT_AS, &usual);
  EXPECT_EQ(of_many, 4);
  EXPECT_EQ(of_few, 2);
}

}  // namespace
}  // namespace sublis::detail
