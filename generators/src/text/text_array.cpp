#include "text/text_array.hpp"

#include <algorithm>
#include <exception>

#include "text/row_kinds.hpp"

namespace sublis::detail {
namespace {

/// The first lines that are neither blank nor comments, with a line end after each.
std::string top_lines(const Text& text) {
  std::string top;
  Lines lines(text, any_separator);
  for (TextLine line; top.size() < block_bytes && lines.next(line);) {
    const std::string_view filled = trimmed(line.text);
    if (!filled.empty() && !is_comment(filled) && !filled.starts_with("//"))
      (top += filled) += '\n';
  }
  return top;
}

std::vector<Entries> ways_to_read(const Text& text, const TextOptions& options) {
  const std::string top = top_lines(text);
  if (auto entries = json_entries(text, top, options)) return {*entries};
  if (auto entries = bracketed_entries(top, options)) return {*entries};
  return table_entries(text, options);
}

Column read_by(const Entries& entries, const Text& text, const TextOptions& options) {
  Column column = read_column(text, entries, options);
  column.reading.column = entries.column;
  column.reading.name = entries.name;
  if (!entries.note.empty()) column.reading.notes.push_back(entries.note);
  column.reread = [entries, options](const Stream& bytes, const TakeWritten& take) {
    entries.walk(text_in(bytes, options), [&](const Entry& entry) {
      if (!options.skip_missing || !is_gap(entry.text)) take(entry.text, entry.line);
      return true;
    });
  };
  return column;
}

/// The first way that succeeds, unless another gives another order.
Column read_every_way(const Text& text, const TextOptions& options) {
  std::optional<Column> chosen;
  std::exception_ptr failure;
  for (const Entries& entries : ways_to_read(text, options)) {
    std::optional<Column> column;
    try {
      column = read_by(entries, text, options);
    } catch (const InputError&) {
      if (!failure) failure = std::current_exception();
      continue;
    }
    if (!chosen) {
      chosen = std::move(column);
    } else if (have_same_order(chosen->values, column->values)) {
      chosen->keys = Keys::order_only;
    } else {
      throw InputError(entries.doubt);
    }
  }
  if (!chosen) std::rethrow_exception(failure);
  return std::move(*chosen);
}

}  // namespace

Column read_text(const Stream& bytes, const TextOptions& options) {
  const Text text = text_in(bytes, options);
  try {
    return read_every_way(text, options);
  } catch (const InputError&) {
    const std::string start(text.stream()().substr(0, 4096));
    if (std::ranges::none_of(start, [](unsigned char c) { return c < '\t'; })) throw;
    throw InputError(
        "is not text; give a raw file its extension (.i32 .u32 .i64 .u64 .f32 "
        R"(.f64), or set "format". For UTF-16 with no byte-order mark, set )"
        R"("encoding" to "UTF-16LE" or "UTF-16BE")");
  }
}

}  // namespace sublis::detail
