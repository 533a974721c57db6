#include "store/summary_csv.hpp"

#include <algorithm>
#include <cctype>
#include <nlohmann/json.hpp>
#include <unordered_map>

#include "config/keys.hpp"
#include "sublis/detail/output.hpp"

namespace sublis::experiments {
namespace {

/// Calls `visit(name, value)` for each number, flag and text in `json`.
template <class Visit>
void for_each_column(const Json& json, const std::string& name, const Visit& visit) {
  if (json.is_object()) {
    for (const auto& item : json.items()) {
      for_each_column(item.value(), key_path(name, item.key()), visit);
    }
  } else if (!json.is_null() && !json.is_array()) {
    visit(name, json);
  }
}

/// `cell` with its list of levels reduced to one set of numbers.
Json with_levels_added_up(Json cell) {
  const Json& levels = cell.at("recursion").at("levels");
  Json totals = {{"levels", levels.size()}};
  for (const Json& level : levels) {
    for_each_column(level, "", [&](const std::string& name, const Json& value) {
      if (name == "level" || name == "depth_mean") return;
      const double before = totals.value(name, 0.0);
      const auto number = value.get<double>();
      totals[name] = name == "depth_max" ? std::max(before, number) : before + number;
    });
  }
  cell["recursion"] = std::move(totals);
  return cell;
}

/// Every column that some cell has. Those under one field of a cell stand together, and
/// the length that was asked for beside the real one.
std::vector<std::string> csv_columns(const CellDocument& summary) {
  Json fields = Json::object();
  for (std::size_t k = 0; k < summary.cell_count; ++k) {
    const Json cell = with_levels_added_up(summary.cell(k));
    for (const auto& item : cell.items()) {
      Json& columns = fields[item.key()];
      for_each_column(item.value(), item.key(),
                      [&](const std::string& name, const Json&) { columns[name] = true; });
    }
  }
  std::vector<std::string> names;
  for (const Json& columns : fields) {
    for (const auto& item : columns.items()) names.push_back(item.key());
  }
  const auto real = std::ranges::find(names, "instance.n");
  const auto asked = std::ranges::find(names, "asked_n");
  if (real < asked && asked != names.end()) std::rotate(real + 1, asked, asked + 1);
  return names;
}

std::string csv_field(const Json& value) {
  if (!value.is_string()) return json_line(value);
  const std::string text = valid_utf8(value.get<std::string>());
  const std::size_t start = text.find_first_not_of(' ');
  const bool formula = start != std::string::npos && start == text.find_first_of("=+-@\t\r\n");
  std::string field = formula ? "\"'" : "\"";
  for (const char byte : text) field.append(byte == '"' ? 2 : 1, byte);
  return field + '"';
}

/// A program's parameter may have any name. Ours need no quotes.
std::string csv_heading(const std::string& name) {
  const auto is_plain = [](unsigned char byte) {
    return std::isalnum(byte) != 0 || byte == '_' || byte == '.';
  };
  return std::ranges::all_of(name, is_plain) ? name : csv_field(name);
}

std::string csv_line(const std::vector<std::string>& fields) {
  std::string line;
  for (const std::string& field : fields) line.append(field).push_back(',');
  if (!line.empty()) line.back() = '\n';
  return line;
}

}  // namespace

void write_summary_csv(const std::filesystem::path& path, const CellDocument& summary) {
  const std::vector<std::string> columns = csv_columns(summary);
  std::unordered_map<std::string, std::size_t> places;
  std::vector<std::string> headings;
  for (const std::string& name : columns) {
    places.emplace(name, places.size());
    headings.push_back(csv_heading(name));
  }

  detail::Replacement file(path);
  file.write(csv_line(headings));
  for (std::size_t k = 0; k < summary.cell_count; ++k) {
    std::vector<std::string> fields(columns.size());
    for_each_column(with_levels_added_up(summary.cell(k)), "",
                    [&](const std::string& name, const Json& value) {
                      fields[places.at(name)] = csv_field(value);
                    });
    file.write(csv_line(fields));
  }
  file.commit();
}

}  // namespace sublis::experiments
