#pragma once

#include <cstdint>
#include <string>

#include "store/folder.hpp"

namespace sublis::experiments {

/// Is told what a workflow does. This one ignores it all, and a front end overrides what it shows.
/// It gets one call at a time, though not always from the same thread.
class Listener {
 public:
  virtual ~Listener() = default;

  /// Something that a user should know, as a sentence.
  virtual void note(const std::string& /*text*/) {}
  /// The same, if a result could mislead without it.
  virtual void warn(const std::string& text) { note(text); }

  /// So many runs are about to be made. `advance` follows for each, and then `end`.
  virtual void begin(std::int64_t /*runs*/) {}
  virtual void advance() {}
  /// A few words on how those runs are going.
  virtual void remark(const std::string& /*text*/) {}
  virtual void end() {}

  /// A writer whose notes come here. It must not outlive this.
  Writer writer(Work work, Paths inputs = {}) {
    return {work, std::move(inputs), [this](const std::string& text) { note(text); }};
  }
};

}  // namespace sublis::experiments
