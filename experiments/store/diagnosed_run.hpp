#pragma once

#include <optional>

#include "store/record.hpp"
#include "sublis/detail/diagnosis.hpp"

namespace sublis::experiments {

/// A run of `exact` or of an algorithm with a recursion, and what is known of where it lost.
struct DiagnosedRun {
  Settings given;  ///< The parameters that the user set.
  std::optional<detail::Diagnosis> diagnosis;
  std::string why_none;  ///< Why there is no diagnosis, if so.
  Record record;

  /// Drops a diagnosis that failed. Takes the truth from any other, unless the record has it
  /// exactly.
  void set_record(Record ended);

  /// Whether the estimate came from reading the whole array.
  [[nodiscard]] bool is_exact() const;

  /// Overrides that should lessen the largest cause. Without a diagnosis: those that undo each of
  /// `given` that is weaker than the preset.
  [[nodiscard]] Settings advice() const;
};

/// The record with its losses. docs/diagnose.md describes the fields.
Json diagnosis_json(const DiagnosedRun& diagnosed);

/// The same with the picture, for the plotting package. There must be a diagnosis.
Json picture_json(const DiagnosedRun& diagnosed);

}  // namespace sublis::experiments
