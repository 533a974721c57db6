#pragma once

#include <string>

#include "sublis/errors.hpp"

namespace sublis::experiments {

/// Work that cannot go on as it was asked for, though the user can change that. The message gives
/// the cause. How to change it depends on the front end, which may add that by the `kind`.
class Obstacle : public InputError {
 public:
  enum class Kind {
    busy_folder,          ///< Another process is writing to it.
    other_search,         ///< The folder holds one that cannot be resumed as this one.
    conflicting_records,  ///< Two records of one run differ.
    stale_records,        ///< In the folder of a sweep.
    stale_parts           ///< Among the folders of a merge.
  };

  Obstacle(Kind kind, const std::string& cause) : InputError(cause), kind_(kind) {}

  [[nodiscard]] Kind kind() const { return kind_; }

 private:
  Kind kind_;
};

}  // namespace sublis::experiments
