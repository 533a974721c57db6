#include "wording/findings_text.hpp"

#include <fmt/format.h>

#include "store/file_names.hpp"
#include "wording/text.hpp"

namespace sublis::experiments {

std::string finding_text(const Finding& finding, std::string_view noun, std::string_view kind) {
  return fmt::format("{}{} ({}{})", counted(static_cast<double>(finding.count), noun), kind,
                     finding.count == 1 ? "" : "the first is ", finding.first);
}

std::vector<std::string> notes_on_lines_left_out(const Holdings::Findings& found) {
  std::vector<std::string> notes;
  const auto note = [&](const Finding& finding, const std::string& text) {
    if (finding.count > 0) notes.push_back(text);
  };
  note(found.outdated,
       fmt::format("Moved {} to {}.",
                   finding_text(found.outdated, "record",
                                " of another config, or of other labels, defaults or files"),
                   spare_name));
  note(found.replaced,
       fmt::format("Moved {} to {}: a program may depend on files that sublis cannot see.",
                   counted(static_cast<double>(found.replaced.count), "record"), replaced_name));
  note(found.duplicate, "Left out " + finding_text(found.duplicate, "duplicate record", "") + ".");
  note(found.damaged, fmt::format("Left out {}; those of this folder are now in {}.",
                                  finding_text(found.damaged, "damaged line", ""), damaged_name));
  return notes;
}

}  // namespace sublis::experiments
