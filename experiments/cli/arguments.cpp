#include "cli/arguments.hpp"

#include <algorithm>
#include <boost/program_options/errors.hpp>
#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>

#include "config/keys.hpp"
#include "config/overrides.hpp"

namespace sublis::experiments {
namespace {

namespace po = boost::program_options;

std::vector<po::option> split_words(std::span<const Option> options,
                                    const std::vector<std::string>& words) {
  po::options_description description;
  std::vector<std::string> spellings;
  for (const Option& option : options) {
    const std::string names =
        option.letter == '\0' ? option.name : option.name + ',' + option.letter;
    description.add_options()(names.c_str(), new po::untyped_value(option.value.empty()));
    spellings.push_back("--" + option.name);
  }
  // An abbreviation that works today would break when an option is added.
  constexpr int style = po::command_line_style::unix_style ^ po::command_line_style::allow_guessing;
  try {
    return po::command_line_parser(words).options(description).style(style).run().options;
  } catch (const po::unknown_option& error) {
    const std::string word = error.get_option_name();
    const std::string name = word.substr(0, word.find('='));
    throw InputError("unknown option '" + name + "'; " + detail::suggestion(name, spellings));
  } catch (const po::error& error) {
    throw InputError(error.what());
  }
}

}  // namespace

Arguments::Arguments(std::span<const Option> options, const std::vector<std::string>& words) {
  for (const po::option& parsed : split_words(options, words)) {
    const std::string value = parsed.value.empty() ? "" : parsed.value.front();
    const auto option = std::ranges::find(options, parsed.string_key, &Option::name);
    if (option == options.end()) {
      operands_.push_back(value);
    } else {
      add(*option, value);
    }
  }
}

void Arguments::add(const Option& option, const std::string& value) {
  if (!option.value.empty() && (value.empty() || value.starts_with("--"))) {
    throw InputError("--" + option.name + " needs its value, " + option.value);
  }
  if (has(option.name) && !option.repeatable) {
    throw InputError("--" + option.name + " is given twice");
  }
  values_[option.name].push_back(value);
}

const std::string& Arguments::text(const std::string& name) const {
  return values_.at(name).front();
}

std::span<const std::string> Arguments::all(const std::string& name) const {
  if (!has(name)) return {};
  return values_.at(name);
}

Settings Arguments::assignments(const std::string& name) const {
  Settings settings;
  in_source("--" + name, [&] {
    for (const std::string& assignment : all(name)) {
      const auto [key, value] = split_assignment(assignment);
      if (settings.contains(key)) throw detail::ParameterError(key, "is given twice");
      settings.set(key, value);
    }
  });
  return settings;
}

std::int64_t Arguments::integer(const std::string& name, std::int64_t fallback, std::int64_t min,
                                std::int64_t max) const {
  if (!has(name)) return fallback;
  const detail::Parameter declared{.name = "--" + name,
                                   .type = detail::ParameterType::integer,
                                   .min = static_cast<double>(min),
                                   .max = static_cast<double>(max)};
  return std::get<std::int64_t>(detail::checked(declared, text(name)).value());
}

std::string Arguments::choice(const std::string& name, std::vector<std::string> choices) const {
  if (!has(name)) return choices.front();
  const detail::Parameter declared{
      .name = "--" + name, .type = detail::ParameterType::choice, .choices = std::move(choices)};
  return detail::to_text(detail::checked(declared, text(name)));
}

}  // namespace sublis::experiments
