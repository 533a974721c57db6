#pragma once

#include <optional>

#include "store/record.hpp"
#include "sublis/detail/diagnosis.hpp"
#include "sublis/detail/trace.hpp"

namespace sublis::experiments {

/// A run of `exact` or of an algorithm with a recursion, and what is known of where it lost.
struct DiagnosedRun {
  Settings given;  ///< The parameters that the user set.
  std::optional<detail::Diagnosis> diagnosis;
  std::string why_none;  ///< Why there is no diagnosis, if so.
  Record record;
  detail::Trace trace;  ///< Empty unless one was asked for.

  /// Drops a diagnosis that failed. Takes the truth from any other, unless the record has it
  /// exactly.
  void set_record(Record ended);

  /// Whether the estimate came from reading the whole array.
  [[nodiscard]] bool is_exact() const;

  /// Whether the truth, or else a certificate, shows that the estimate has met its target.
  [[nodiscard]] bool is_within_delta() const;

  /// Overrides that should lessen the largest cause. Without a diagnosis: those that undo each of
  /// `given` that is weaker than the preset. None for a run that has met its target.
  [[nodiscard]] Settings advice() const;
};

/// The record with its losses. docs/diagnose.md describes the fields.
Json diagnosis_json(const DiagnosedRun& diagnosed);

/// The trace, with that record and with the lost elements, for the plotting package.
Json picture_json(const DiagnosedRun& diagnosed);

}  // namespace sublis::experiments
