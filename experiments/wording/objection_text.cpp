#include "wording/objection_text.hpp"

#include <fmt/format.h>

#include "analysis/significance.hpp"
#include "wording/text.hpp"

namespace sublis::experiments {

std::string objection_text(const Objection& objection) {
  const auto count = static_cast<double>(objection.count);
  switch (objection.kind) {
    case Objection::Kind::no_records:
      return objection.folder.string() +
             " has no records of runs, and a summary alone cannot be compared; run its config";
    case Objection::Kind::nothing_compared:
      return fmt::format(
          "nothing could be compared: an algorithm needs runs that ended ok in both "
          "folders, and {} pairs of them unless they are identical",
          least_pairs);
    case Objection::Kind::unfinished:
      return lack_text(objection) + "; run its sweep to the end";
    case Objection::Kind::few_runs:
      return counted(count, "cell") +
             " changed, in too few runs to rule out a large loss; add trials";
    case Objection::Kind::lost:
      break;
  }
  return fmt::format("{} lacks {} that the old folder has", objection.folder.string(),
                     counted(count, objection.what));
}

std::string lack_text(const Objection& objection) {
  return fmt::format("{} is unfinished: it lacks {} of {}", objection.folder.string(),
                     count_text(static_cast<double>(objection.count)),
                     counted(static_cast<double>(objection.planned), "run"));
}

}  // namespace sublis::experiments
