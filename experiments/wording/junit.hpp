#pragma once

#include <span>
#include <string>

namespace sublis::experiments {

struct TestCase {
  std::string name;
  std::string failure;  ///< Its kind, in one word. Empty if the case passed.
  std::string message;  ///< Of a failure, on one line.
  std::string details;
  std::string skipped;  ///< Why the case was not tested, if so.
};

/// One suite as JUnit XML, which CI services read.
std::string junit_xml(const std::string& suite, std::span<const TestCase> cases);

}  // namespace sublis::experiments
