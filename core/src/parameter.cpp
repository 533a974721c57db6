#include "sublis/detail/parameter.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <numeric>

namespace sublis::detail {
namespace {

std::optional<double> parse_decimal(std::string_view text) {
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return number;
}

std::optional<double> parse_power(std::string_view text) {
  const std::size_t caret = text.find('^');
  if (caret == std::string_view::npos) return parse_decimal(text);
  const auto base = parse_decimal(text.substr(0, caret));
  const auto exponent = parse_decimal(text.substr(caret + 1));
  if (!base || !exponent) return std::nullopt;
  return std::pow(*base, *exponent);
}

std::optional<double> as_number(const Setting& value) {
  const Setting::Variant* held = &value.value();
  if (const auto* integer = std::get_if<std::int64_t>(held)) return static_cast<double>(*integer);
  if (const auto* real = std::get_if<double>(held)) return *real;
  if (const auto* text = std::get_if<std::string>(held)) return parse_power(*text);
  return std::nullopt;
}

std::string bound_text(double bound) {
  if (bound == 0x1p52) return "2^52";
  const bool whole = bound == std::floor(bound) && std::fabs(bound) < 0x1p53;
  return whole ? to_text(static_cast<std::int64_t>(bound)) : to_text(bound);
}

[[noreturn]] void refuse_value(const Parameter& parameter, const Setting& value,
                               const std::string& expected) {
  throw ParameterError(parameter.name, "must be " + expected + ", not '" + to_text(value) + "'");
}

Setting checked_number(const Parameter& parameter, const Setting& value) {
  const bool whole = parameter.type == ParameterType::integer;
  const std::optional<double> number = as_number(value);
  if (!number || !std::isfinite(*number) || (whole && *number != std::floor(*number))) {
    refuse_value(parameter, value, whole ? "an integer" : "a number");
  }
  // From 2^53 on, the double may not be the integer that was written.
  const double widest = whole ? 0x1p53 - 1 : std::numeric_limits<double>::max();
  const double min = std::max(parameter.min, -widest);
  const double max = std::min(parameter.max, widest);
  if (*number < min) refuse_value(parameter, value, "at least " + bound_text(min));
  if (*number > max) refuse_value(parameter, value, "at most " + bound_text(max));
  return whole ? Setting(static_cast<std::int64_t>(*number)) : Setting(*number);
}

/// Levenshtein distance.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), std::size_t{0});
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replaced = diagonal + (letter == b[j - 1] ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

ParameterError::ParameterError(std::string key, std::string problem)
    : InputError(key + ": " + problem), key_(std::move(key)), problem_(std::move(problem)) {}

Setting checked(const Parameter& parameter, const Setting& value) {
  const bool nested = std::holds_alternative<Settings>(value.value());
  const std::string text = to_text(value);
  switch (parameter.type) {
    case ParameterType::integer:
    case ParameterType::real:
      return checked_number(parameter, value);
    case ParameterType::flag:
      if (text != "true" && text != "false") refuse_value(parameter, value, "true or false");
      return text == "true";
    case ParameterType::choice:
      if (std::ranges::find(parameter.choices, text) == parameter.choices.end()) {
        throw ParameterError(
            parameter.name, "unknown value '" + text + "'; " + suggestion(text, parameter.choices));
      }
      return text;
    case ParameterType::text:
      if (nested) refuse_value(parameter, value, "text");
      return text;
    case ParameterType::instance:
      if (!nested) refuse_value(parameter, value, "an object that names a generator");
      break;
    case ParameterType::object:
      if (!nested) refuse_value(parameter, value, "an object");
      break;
  }
  return value;
}

Settings checked(std::span<const Parameter> declared, const Settings& given) {
  for (const Settings::Entry& entry : given.entries()) {
    if (std::ranges::find(declared, entry.name, &Parameter::name) != declared.end()) continue;
    throw ParameterError(entry.name, "unknown parameter; " + suggestion(entry.name, declared));
  }
  Settings result;
  for (const Parameter& parameter : declared) {
    if (const Setting* value = given.find(parameter.name)) {
      result.set(parameter.name, checked(parameter, *value));
    } else if (parameter.fallback) {
      result.set(parameter.name, checked(parameter, *parameter.fallback));
    } else if (parameter.derived.empty()) {
      throw ParameterError(parameter.name, "is required (" + parameter.help + ")");
    }
  }
  return result;
}

std::string suggestion(std::string_view name, std::span<const std::string> valid) {
  std::vector<Parameter> named;
  for (const std::string& each : valid) named.push_back({.name = each});
  return suggestion(name, named);
}

std::string suggestion(std::string_view name, std::span<const Parameter> valid) {
  if (valid.empty()) return "none is expected here";
  constexpr std::size_t longest = 256;  // The distance costs the product of the lengths.
  const auto distance = [&](const Parameter& other) {
    return edit_distance(name.substr(0, longest), std::string_view(other.name).substr(0, longest));
  };
  const Parameter& nearest = *std::ranges::min_element(valid, {}, distance);
  if (distance(nearest) <= std::max<std::size_t>(2, nearest.name.size() / 3)) {
    return "did you mean '" + nearest.name + "'?";
  }
  std::string list;
  for (const Parameter& other : valid) {
    if (!other.advanced) list += (list.empty() ? "expected one of: " : ", ") + other.name;
  }
  const auto advanced = std::ranges::count(valid, true, &Parameter::advanced);
  return advanced == 0 ? list : list + ", or " + std::to_string(advanced) + " advanced ones";
}

std::string to_text(const Setting& value) {
  const Setting::Variant* held = &value.value();
  if (const auto* flag = std::get_if<bool>(held)) return *flag ? "true" : "false";
  if (const auto* integer = std::get_if<std::int64_t>(held)) return std::to_string(*integer);
  if (const auto* text = std::get_if<std::string>(held)) return *text;
  if (const auto* real = std::get_if<double>(held)) {
    std::array<char, 32> digits{};
    return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), *real).ptr};
  }
  std::string list;
  for (const Settings::Entry& entry : std::get<Settings>(*held).entries()) {
    list += (list.empty() ? "" : ", ") + entry.name + "=" + to_text(entry.value);
  }
  return "{" + list + "}";
}

}  // namespace sublis::detail
