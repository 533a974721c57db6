#pragma once

#include <memory_resource>

#include "runtime/budget.hpp"

namespace sublis::detail {

/// Charges the containers of std::pmr to a budget, to the byte. It must outlive them.
class ChargedMemory final : public std::pmr::memory_resource {
 public:
  explicit ChargedMemory(Budget& budget) : budget_(budget) {}

 private:
  void* do_allocate(std::size_t bytes, std::size_t alignment) override {
    budget_.charge_memory(static_cast<std::int64_t>(bytes));
    return std::pmr::new_delete_resource()->allocate(bytes, alignment);
  }

  void do_deallocate(void* first, std::size_t bytes, std::size_t alignment) override {
    std::pmr::new_delete_resource()->deallocate(first, bytes, alignment);
    budget_.release_memory(static_cast<std::int64_t>(bytes));
  }

  [[nodiscard]] bool do_is_equal(const memory_resource& other) const noexcept override {
    return this == &other;
  }

  Budget& budget_;
};

}  // namespace sublis::detail
