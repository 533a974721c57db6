#pragma once

#include <cstdint>
#include <exception>
#include <memory>
#include <string>
#include <vector>

#include "config/question.hpp"
#include "programs/program.hpp"
#include "sublis/detail/algorithm.hpp"
#include "sublis/instance.hpp"

namespace sublis::experiments {

/// An algorithm, resolved for one array length.
struct Method {
  std::shared_ptr<const detail::Plan> plan;
  std::string label;  ///< Empty if there is none.
  Question question;
  SharedProgram program;  ///< Set for the algorithm "command".

  /// The name, the label and every parameter: the "algorithm" of a record.
  [[nodiscard]] Settings description() const;
  /// The error that a run may have, as a share of n: its delta, or else the usual one.
  [[nodiscard]] double tolerance() const;
  /// Whether one of the paper's theorems covers its runs.
  [[nodiscard]] detail::Coverage theorem() const;
};

/// Resolves `given`, which holds "name", parameters and perhaps "label" and `Question::keys`.
/// `question` holds where `given` is silent. Throws InputError and ForbiddenProgram.
Method plan_method(const Settings& given, Index n, const Question& question = {},
                   const Site& site = {});

/// Throws InputError if the method's plan was refused as too costly, or cannot be certified as
/// asked.
void require_runnable(const Method& method);

/// `plan_method`, then `require_runnable`.
Method make_method(const Settings& given, Index n, const Question& question = {},
                   const Site& site = {});

/// All that decides one record.
struct Run {
  Instance instance;
  std::string instance_label;
  Method method;
  std::uint64_t seed = 1;
  std::int64_t trial = 0;
  std::string cell;  ///< The id of its cell; empty outside a sweep.
  /// Keeps the fingerprints of the instance's files.
  std::shared_ptr<KnownFiles> files = std::make_shared<KnownFiles>();
  SharedProgram generator;     ///< Set for the generator "command".
  std::exception_ptr failure;  ///< Why that program gave no array. The instance then has none.

  /// Throws InputError, naming the file, if one of the instance or of a program has changed since
  /// it was first read. The run's result is then worthless.
  void require_unchanged_files() const;
};

/// The files behind an instance, given by its spec or its description, and behind programs, which
/// may be null. No output may replace them.
std::vector<std::filesystem::path> input_files(const Settings& instance,
                                               const std::vector<SharedProgram>& programs);

}  // namespace sublis::experiments
