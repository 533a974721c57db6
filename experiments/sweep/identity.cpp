#include "sweep/identity.hpp"

#include <fmt/format.h>

#include <filesystem>

#include "config/description.hpp"
#include "config/retired.hpp"
#include "sublis/detail/random.hpp"
#include "sweep/own_values.hpp"
#include "sweep/paths.hpp"

namespace sublis::experiments {
namespace {

using detail::Random;

std::uint64_t text_hash(std::string_view text) {
  std::uint64_t hash = text.size();
  for (const char byte : text) hash = Random::mix(hash + Random::step) ^ std::uint8_t(byte);
  return hash;
}

/// With the parameters that it had when ids were first stored.
Settings stored_description(const Method& method) {
  Settings description = method.description();
  if (!method.plan->algorithm->tuning) return description;
  for (const detail::Parameter& key : retired_keys()) {
    if (!description.contains(key.name)) description.set(key.name, *key.fallback);
  }
  description.set("query_budget", detail::top_sample_queries(description));
  return description;
}

Random pairing_hash(const Settings& instance, const Method& method) {
  const auto typed_hash = [](const Settings& description) {
    return settings_hash(description) + settings_hash(texts_in_disguise(description));
  };
  const std::uint64_t algorithm = typed_hash(stored_description(method)) +
                                  settings_hash(method.question.extras()) +
                                  (method.program ? method.program->fingerprint() : 0);
  return Random(typed_hash(instance)).fork(algorithm, method.question.interval);
}

std::string hex_id(Random hash) { return fmt::format("{:016x}", hash.key()); }

}  // namespace

std::uint64_t settings_hash(const Settings& settings) {
  std::uint64_t sum = 0;
  for (const Settings::Entry& entry : settings.entries()) {
    const auto* nested = std::get_if<Settings>(&entry.value.value());
    const std::uint64_t value =
        nested != nullptr ? settings_hash(*nested) : text_hash(detail::to_text(entry.value));
    sum += Random(text_hash(entry.name)).fork(value).key();
  }
  return sum;
}

std::uint64_t trial_seed(std::uint64_t config_seed, const Settings& instance, std::int64_t trial) {
  constexpr int spare_bits = 64 - 53;
  const Settings portable =
      with_paths(instance, [](const std::filesystem::path& path) { return path.filename(); });
  return Random(config_seed).fork(settings_hash(portable)).bits(trial) >> spare_bits;
}

Settings with_fingerprints(Settings instance, const SharedProgram& generator, KnownFiles& files) {
  if (generator) instance.set("files", generator->fingerprint());
  return with_paths(instance, [&](const std::filesystem::path& path) {
    return path.filename() /
           (std::to_string(files.fingerprint(path).hash) + files.whole_hash(path));
  });
}

std::string cell_id(const Settings& instance, const Method& method) {
  return hex_id(pairing_hash(instance, method));
}

std::string run_id(const Run& run) {
  const Settings instance = with_label(
      with_fingerprints(run.instance.description, run.generator, *run.files), run.instance_label);
  return hex_id(pairing_hash(instance, run.method).fork(run.seed));
}

}  // namespace sublis::experiments
