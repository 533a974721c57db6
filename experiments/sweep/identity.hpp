#pragma once

#include <cstdint>
#include <string>

#include "sweep/run.hpp"

// Seeds and ids are stored in result folders, so these functions must never change their values.

namespace sublis::experiments {

/// A hash that is the same on every machine and for any order of the keys.
std::uint64_t settings_hash(const Settings& settings);

/// The seed of one trial, below 2^53. `instance` is resolved, and has no label or per-trial seed.
/// A file counts by its name, so that results stay the same when a folder is moved.
std::uint64_t trial_seed(std::uint64_t config_seed, const Settings& instance, std::int64_t trial);

/// `instance` with each path replaced by the file's name and hashes, so that ids change with
/// the contents of a file and not with its folder. The files of its `generator` count too, if it is
/// a program.
Settings with_fingerprints(Settings instance, const SharedProgram& generator, KnownFiles& files);

/// 16 hex digits that name a labelled instance, without its per-trial seed, under one method.
/// `instance` comes from `with_fingerprints`.
std::string cell_id(const Settings& instance, const Method& method);

/// 16 hex digits that name the instance, the method and the seed.
std::string run_id(const Run& run);

}  // namespace sublis::experiments
