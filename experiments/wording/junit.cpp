#include "wording/junit.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "config/json.hpp"

namespace sublis::experiments {
namespace {

std::string xml_text(const std::string& text) {
  std::string escaped;
  for (const char byte : valid_utf8(text)) {
    if (std::string_view("<>&\"\n\t").find(byte) != std::string_view::npos) {
      escaped += fmt::format("&#{};", static_cast<int>(byte));
    } else {
      escaped += static_cast<unsigned char>(byte) < ' ' ? ' ' : byte;  // XML cannot hold these.
    }
    // Nor can it hold U+FFFE and U+FFFF. They become U+FFFD, as other bad letters have.
    if (escaped.ends_with("\uFFFE") || escaped.ends_with("\uFFFF")) escaped.back() = '\xBD';
  }
  return escaped;
}

}  // namespace

std::string junit_xml(const std::string& suite, std::span<const TestCase> cases) {
  std::string xml = fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
      "  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"0\">\n",
      xml_text(suite), cases.size(),
      std::ssize(cases) - std::ranges::count(cases, "", &TestCase::failure));
  for (const TestCase& one : cases) {
    std::string element = fmt::format("<system-out>{}</system-out>", xml_text(one.details));
    if (!one.failure.empty()) {
      element = fmt::format(R"(<failure type="{}" message="{}">{}</failure>)", one.failure,
                            xml_text(one.message), xml_text(one.details));
    } else if (!one.skipped.empty()) {
      element = fmt::format(R"(<skipped message="{}"/>)", xml_text(one.skipped));
    }
    xml += fmt::format("    <testcase classname=\"{}\" name=\"{}\">{}</testcase>\n",
                       xml_text(suite), xml_text(one.name), element);
  }
  return xml + "  </testsuite>\n</testsuites>\n";
}

}  // namespace sublis::experiments
