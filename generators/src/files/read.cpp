#include "files/read.hpp"

#include <algorithm>
#include <array>

#include "files/foreign.hpp"
#include "files/npy.hpp"
#include "files/unpack.hpp"
#include "storage/loaded.hpp"
#include "text/text_array.hpp"
#include "text/unicode.hpp"

namespace sublis::detail {
namespace {

std::string lower_extension(const std::filesystem::path& path) {
  const std::string extension = path.extension().string();
  return extension.empty() ? "" : folded(extension.substr(1));
}

std::optional<std::string> given_text(const Settings& settings, std::string_view name) {
  return settings.contains(name) ? std::optional(settings.text(name)) : std::nullopt;
}

TextOptions text_options(const Settings& settings, const std::string& extension) {
  TextOptions options{.column = given_text(settings, "column"),
                      .encoding = given_text(settings, "encoding"),
                      .skip_missing = given_text(settings, "missing") == "skip",
                      .is_list = given_text(settings, "format") == "list",
                      .is_table = extension == "csv" || extension == "tsv"};
  if (const auto name = given_text(settings, "delimiter")) {
    options.delimiter = std::ranges::find(delimiters, *name, &Delimiter::name)->character;
  }
  if (const auto name = given_text(settings, "decimal")) options.decimal_comma = *name == "comma";
  if (const auto name = given_text(settings, "dates")) {
    options.dates =
        static_cast<DateOrder>(std::ranges::find(date_orders(), *name) - date_orders().begin());
  }
  if (const auto name = given_text(settings, "clock")) options.minutes_first = *name == "minutes";
  if (settings.contains("skip")) options.skip = settings.integer("skip");
  if (settings.contains("footer")) options.footer = settings.integer("footer");
  return options;
}

void refuse_text_options(const Settings& settings, const std::string& format) {
  for (const std::string key :
       {"column", "delimiter", "decimal", "dates", "clock", "encoding", "skip", "footer"}) {
    if (!settings.contains(key) || (key == "column" && format == "npy")) continue;
    throw InputError("is in the binary format " + format + ", to which \"" + key +
                     "\" does not apply");
  }
}

std::optional<Unpacked> unpacked(const InputFile& file, const Settings& settings) {
  if (given_text(settings, "compression") == "none") return std::nullopt;
  return unpack(file.stream(), most_unpacked_bytes(file.size()));
}

/// The name that tells the format of what is in the file.
std::filesystem::path inner_name(const std::string& path, const std::optional<Unpacked>& inside) {
  constexpr std::array compressions = {"gz", "bgz", "bz2", "xz", "zst", "lz4"};
  std::filesystem::path name = inside && !inside->member.empty() ? inside->member : path;
  while (inside && std::ranges::count(compressions, lower_extension(name)) > 0) name = name.stem();
  return name;
}

Shape read_binary(const std::shared_ptr<const Bytes>& bytes, const std::string& format,
                  const Settings& settings) {
  const std::string_view file = bytes->scattered();
  const BinaryLayout layout = format == "npy" ? npy_layout(file, given_text(settings, "column"))
                                              : raw_layout(format, std::ssize(file));
  const Shape all = binary_array(bytes, layout, file_label(settings.text("path")));
  const bool may_have_gaps = layout.type.find_first_of("fMm") == 0;
  return may_have_gaps && given_text(settings, "missing") == "skip" ? without_missing(all) : all;
}

}  // namespace

const std::vector<std::string>& date_orders() {
  static const std::vector<std::string> all = {"month_first", "day_first", "year_first"};
  return all;
}

const std::vector<std::string>& array_formats() {
  static const std::vector<std::string> all = {"npy", "i32", "u32",  "i64", "u64",
                                               "f32", "f64", "text", "list"};
  return all;
}

std::string format_named_by(const std::filesystem::path& path) {
  const std::string extension = lower_extension(path);
  const bool known = std::ranges::count(array_formats(), extension) > 0;
  return known && extension != "list" ? extension : "text";
}

Shape read_array(const InputFile& file, const Settings& settings) {
  const std::optional<Unpacked> inside = unpacked(file, settings);
  const Stream contents = inside ? inside->stream : file.stream();
  const std::filesystem::path name = inner_name(settings.text("path"), inside);
  const std::string start(contents()());
  refuse_foreign_file(start, lower_extension(name));
  const std::string format =
      given_text(settings, "format")
          .value_or(start.starts_with(npy_magic) ? "npy" : format_named_by(name));
  if (format != "text" && format != "list") {
    refuse_text_options(settings, format);
    return read_binary(inside ? Spool::copy_of(contents())->map() : file.map(), format, settings);
  }
  const TextOptions options = text_options(settings, lower_extension(name));
  Column column = read_text(contents, options);
  column.reading.reread = [settings, written = column.reread](const InputFile& again,
                                                              const TakeWritten& take) {
    const std::optional<Unpacked> same = unpacked(again, settings);
    written(same ? same->stream : again.stream(), take);
  };
  return column.values.array(column.keys, std::move(column.reading));
}

}  // namespace sublis::detail
