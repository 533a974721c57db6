#include "store/cell_document.hpp"

#include <fmt/format.h>

#include <fstream>
#include <nlohmann/json.hpp>

#include "store/record.hpp"
#include "sublis/detail/output.hpp"

namespace sublis::experiments {

void write_cell_document(const std::filesystem::path& path, const CellDocument& document) {
  detail::Replacement file(path);
  file.write("{\n");
  const Json head = document.head();
  for (const auto& item : head.items()) {
    file.write(fmt::format("  {}: {},\n", json_line(item.key()), json_line(item.value())));
  }
  file.write("  \"cells\": [");
  for (std::size_t k = 0; k < document.cell_count; ++k) {
    file.write((k == 0 ? "\n    " : ",\n    ") + json_line(document.cell(k)));
  }
  file.write("\n  ]\n}\n");
  file.commit();
}

Json read_cell_document(const std::filesystem::path& path,
                        const std::function<void(const Json&)>& take) {
  std::ifstream file(path, std::ios::binary);
  if (!file || std::filesystem::is_directory(path)) throw InputError("cannot be read");
  std::string key;
  Json head = Json::parse(file, [&](int depth, Json::parse_event_t event, Json& parsed) {
    using Event = Json::parse_event_t;
    if (depth == 1 && event == Event::key) key = parsed.get<std::string>();
    if (depth == 1 && event == Event::value && key == "schema") {
      require_known_schema({{"schema", parsed}});
    }
    if (depth != 2 || event != Event::object_end || key != "cells") return true;
    take(parsed);
    return false;
  });
  head.erase("cells");
  return head;
}

Json read_document_head(const std::filesystem::path& path) {
  std::ifstream file(path, std::ios::binary);
  std::string text;
  for (std::string line; std::getline(file, line) && !line.starts_with("  \"cells\": [");)
    text += line;
  const Json head = Json::parse(text + R"("cells": []})", nullptr, /*allow_exceptions=*/false);
  return head.is_object() ? head : Json::object();
}

}  // namespace sublis::experiments
