#pragma once

#include <cstddef>
#include <filesystem>
#include <functional>

#include "config/json.hpp"

namespace sublis::experiments {

/// A JSON object that ends in a long list "cells". The cells are made one at a time, as they are
/// written, so the document is never in memory as a whole.
struct CellDocument {
  std::function<Json()> head;
  std::size_t cell_count = 0;
  std::function<Json(std::size_t)> cell;
};

/// Replaces `path` atomically. One key or one cell a line suits both a reader and diff.
void write_cell_document(const std::filesystem::path& path, const CellDocument& document);

/// Hands each cell of such a file to `take` in turn, and returns the rest. Throws InputError if the
/// file cannot be read or is of a later schema, and Json::exception if it is damaged.
Json read_cell_document(const std::filesystem::path& path,
                        const std::function<void(const Json&)>& take);

/// The fields before the cells of a file as `write_cell_document` wrote it, at a cost that does not
/// grow with the cells. An empty object for any other file.
Json read_document_head(const std::filesystem::path& path);

}  // namespace sublis::experiments
