#include "files/read.hpp"

#include <algorithm>
#include <array>

#include "files/npy.hpp"
#include "files/unpack.hpp"
#include "text/encoding.hpp"
#include "text/text_array.hpp"

namespace sublis::detail {
namespace {

std::string lower_extension(const std::filesystem::path& path) {
  const std::string extension = path.extension().string();
  return extension.empty() ? "" : folded_case(extension.substr(1));
}

std::optional<std::string> given_text(const Settings& settings, std::string_view name) {
  return settings.contains(name) ? std::optional(settings.text(name)) : std::nullopt;
}

TextOptions text_options(const Settings& settings, const std::string& extension) {
  TextOptions options{.column = given_text(settings, "column"),
                      .encoding = given_text(settings, "encoding"),
                      .skip_missing = given_text(settings, "missing") == "skip",
                      .is_table = extension == "csv" || extension == "tsv"};
  if (const auto name = given_text(settings, "delimiter")) {
    options.delimiter = std::ranges::find(delimiters, *name, &Delimiter::name)->character;
  }
  if (const auto name = given_text(settings, "decimal")) options.decimal_comma = *name == "comma";
  if (const auto name = given_text(settings, "dates")) {
    options.dates =
        static_cast<DateOrder>(std::ranges::find(date_orders(), *name) - date_orders().begin());
  }
  if (settings.contains("skip")) options.skip = settings.integer("skip");
  if (settings.contains("footer")) options.footer = settings.integer("footer");
  return options;
}

void refuse_text_options(const Settings& settings, const std::string& format) {
  for (const std::string key :
       {"column", "delimiter", "decimal", "dates", "encoding", "skip", "footer", "missing"}) {
    if (key == "missing" && given_text(settings, key) == "refuse") continue;
    if (!settings.contains(key) || (key == "column" && format == "npy")) continue;
    throw InputError("is in the binary format " + format + ", to which \"" + key +
                     "\" does not apply");
  }
}

/// What a file holds, and the name that tells its format.
struct Contents {
  std::shared_ptr<const Bytes> bytes;
  std::filesystem::path name;
};

Contents unpacked(Contents file, const Settings& settings) {
  constexpr int most_layers = 3;
  constexpr std::array packed_extensions = {"gz", "tgz", "bz2", "xz", "zst", "zip", "npz", "tar"};
  for (int layer = 0; is_packed(file.bytes->scattered()); ++layer) {
    if (layer == most_layers) throw InputError("is packed more than 3 times over; unpack it first");
    const bool says_packed = std::ranges::count(packed_extensions, lower_extension(file.name)) > 0;
    const std::string format = given_text(settings, "format").value_or(format_named_by(file.name));
    try {
      Unpacked inner = unpack(file.bytes->streamed());
      if (inner.name.empty()) inner.name = says_packed ? file.name.stem() : file.name;
      file = {std::make_shared<const Bytes>(std::move(inner.bytes)), inner.name};
    } catch (const DamagedArchive&) {
      // Raw numbers can start with any bytes.
      if (format == "text" || format == "npy" || says_packed) throw;
      break;
    }
  }
  return file;
}

}  // namespace

const std::vector<std::string>& date_orders() {
  static const std::vector<std::string> all = {"month_first", "day_first", "year_first"};
  return all;
}

const std::vector<std::string>& array_formats() {
  static const std::vector<std::string> all = {"npy", "i32", "u32", "i64",
                                               "u64", "f32", "f64", "text"};
  return all;
}

std::string format_named_by(const std::filesystem::path& path) {
  const std::string extension = lower_extension(path);
  return std::ranges::count(array_formats(), extension) > 0 ? extension : "text";
}

Shape read_array(std::shared_ptr<const Bytes> bytes, const Settings& settings) {
  const std::string& path = settings.text("path");
  const Contents contents = unpacked({std::move(bytes), path}, settings);
  const std::string_view file = contents.bytes->scattered();
  const std::string format =
      given_text(settings, "format")
          .value_or(file.starts_with(npy_magic) ? "npy" : format_named_by(contents.name));
  if (format == "text") {
    return text_array(contents.bytes->streamed(),
                      text_options(settings, lower_extension(contents.name)));
  }
  refuse_text_options(settings, format);
  const BinaryLayout layout = format == "npy" ? npy_layout(file, given_text(settings, "column"))
                                              : raw_layout(format, std::ssize(file));
  return binary_array(contents.bytes, layout, file_label(path));
}

}  // namespace sublis::detail
