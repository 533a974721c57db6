// No #pragma once: Highway reads this again for each instruction set.
//
// A file of kernels defines HWY_TARGET_INCLUDE as its own name, and then includes this. Without
// Highway its macros are defined so that the file is compiled once, as plain C++.

#ifdef SUBLIS_HIGHWAY

#include <hwy/foreach_target.h>
#include <hwy/highway.h>

#else

#define HWY_NAMESPACE portable
#define HWY_BEFORE_NAMESPACE() static_assert(true)
#define HWY_AFTER_NAMESPACE() static_assert(true)
#define HWY_INLINE inline __attribute__((always_inline))
#define HWY_ONCE 1
#define HWY_EXPORT(function) static_assert(true)
#define HWY_DYNAMIC_DISPATCH(function) portable::function

#endif
