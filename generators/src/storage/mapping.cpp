#include "storage/mapping.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdint>
#include <mutex>

#include "storage/bytes.hpp"

namespace sublis::detail {
namespace {

std::atomic<Mapping::Place*> first_place = nullptr;
struct sigaction earlier_bus_action {};

bool turn_to_zeros(const void* address) {
  for (Mapping::Place* place = first_place; place != nullptr; place = place->next) {
    char* start = place->start;
    const std::size_t size = place->size;
    const std::uintptr_t offset =
        reinterpret_cast<std::uintptr_t>(address) - reinterpret_cast<std::uintptr_t>(start);
    if (start == nullptr || offset >= size) continue;
    place->lost = true;
    return mmap(start, size, PROT_READ, MAP_FIXED | MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) == start;
  }
  return false;
}

/// A fault that is not ours goes where it would have gone.
void on_bus_error(int signal, siginfo_t* info, void* context) {
  if (info->si_code == BUS_ADRERR && turn_to_zeros(info->si_addr)) return;
  if ((earlier_bus_action.sa_flags & SA_SIGINFO) != 0) {
    earlier_bus_action.sa_sigaction(signal, info, context);
  } else {
    sigaction(signal, &earlier_bus_action, nullptr);
    raise(signal);
  }
}

Mapping::Place& free_place() {
  static std::once_flag installed;
  std::call_once(installed, [] {
    struct sigaction action {};
    action.sa_sigaction = on_bus_error;
    action.sa_flags = SA_SIGINFO | SA_ONSTACK;
    sigaction(SIGBUS, &action, &earlier_bus_action);
  });
  for (Mapping::Place* place = first_place; place != nullptr; place = place->next) {
    if (!place->taken.exchange(true)) return *place;
  }
  auto* added = new Mapping::Place{.next = first_place};
  while (!first_place.compare_exchange_weak(added->next, added)) {
  }
  return *added;
}

Mapping::Place& map_file(int descriptor, std::size_t size) {
  void* start = mmap(nullptr, size, PROT_READ, MAP_SHARED, descriptor, 0);
  if (start == MAP_FAILED && errno == ENOMEM) refuse_unreadable();  // A copy would fare no better.
  if (start == MAP_FAILED) throw Unmappable("cannot be mapped: " + system_problem());
  Mapping::Place& place = free_place();
  place.lost = false;
  place.size = size;
  place.start = static_cast<char*>(start);
  return place;
}

}  // namespace

Mapping::Mapping(int descriptor, std::size_t size) : place_(map_file(descriptor, size)) {}

Mapping::~Mapping() {
  munmap(place_.start.exchange(nullptr), place_.size);
  place_.taken = false;
}

}  // namespace sublis::detail
