#include "sweep/program_subject.hpp"

#include <fmt/format.h>

#include "config/description.hpp"
#include "programs/adversary.hpp"
#include "programs/conversation.hpp"

namespace sublis::experiments {
namespace {

void require_size(const Subject& subject, Index size) {
  if (size == subject.size) return;
  const std::string before = subject.size_failure.empty()
                                 ? fmt::format("{} with another seed", subject.size)
                                 : "none when it was first asked: " + subject.size_failure;
  throw std::runtime_error(fmt::format("the program '{}' gave the length {}, and {}",
                                       excerpt(subject.generator->command()), size, before));
}

}  // namespace

void resolve_program(Subject& subject, const Site& site, Index exact_up_to) {
  bool states_lis = false;
  try {
    const Instance instance = program_instance(subject.generator, 1, site);
    subject.size = instance.array->size();
    states_lis = instance.lis.has_value();
  } catch (const ProgramFailure& failure) {
    subject.size = subject.generator->settings().integer("n");
    subject.size_failure = failure.what();
  }
  if (states_lis) require_true_lis(subject.generator, exact_up_to, site);
  subject.resolved = program_instance_description(*subject.generator, 1, subject.size);
  if (!subject.spec.contains("seed")) subject.resolved = without_key(subject.resolved, "seed");
}

void start_program(const Subject& subject, const Site& site, Run& run) {
  try {
    run.instance = program_instance(subject.generator, run.seed, site);
    require_size(subject, run.instance.array->size());
  } catch (const std::runtime_error&) {
    run.failure = std::current_exception();
    run.instance = {.description =
                        program_instance_description(*subject.generator, run.seed, subject.size)};
  }
}

}  // namespace sublis::experiments
