#include "families/family.hpp"
#include "files/read.hpp"
#include "text/options.hpp"

namespace sublis::detail {
namespace {

Shape open_array_file(const Settings& settings, InputFiles& files) {
  const std::string& path = settings.text("path");
  if (path.empty() || path.find('\0') != std::string::npos) {
    throw ParameterError("path", "must name a file, or be '-' for standard input");
  }
  Shape shape;
  files.open(path, [&](const InputFile& file) { shape = read_array(file, settings); });
  return shape;
}

Shape make_file(Settings& settings, InputFiles& files) {
  Shape shape = files.array(settings, [&] { return open_array_file(settings, files); });
  require_length(settings, shape.array->size(), file_label(settings.text("path")));
  return shape;
}

/// A parameter that is needed only where the file leaves a doubt.
Parameter file_option(std::string name, std::string help, std::vector<std::string> choices = {}) {
  const ParameterType type = choices.empty() ? ParameterType::text : ParameterType::choice;
  return {.name = std::move(name),
          .type = type,
          .help = std::move(help),
          .choices = std::move(choices),
          .derived = "detected"};
}

}  // namespace

Generator file_generator() {
  std::vector<std::string> delimiter_names;
  delimiter_names.reserve(delimiters.size());
  for (const Delimiter& delimiter : delimiters) delimiter_names.emplace_back(delimiter.name);
  Parameter column =
      file_option("column", "a column of a table: its name or key, or its number from 1");
  column.derived = "the only one";
  Parameter skip = count_parameter("skip", "how many lines of text to ignore at the top", 0);
  skip.derived = "a title and a header, if there are any";
  Parameter footer = count_parameter("footer", "how many lines of text to ignore at the end", 0);
  footer.derived = "none, but a row of totals is refused";
  Parameter missing =
      file_option("missing", "what to do with an empty cell, NA, NaN or null", {"refuse", "skip"});
  missing.derived = "refuse";
  return {
      .name = "file",
      .help = "an array file: .npy, raw binary, text, CSV, TSV or JSON lines, also compressed",
      .parameters = {length_parameter("that of the file"),
                     {.name = "path",
                      .type = ParameterType::text,
                      .help = "the file, or - for standard input"},
                     column,
                     file_option("format", "the format, where the extension does not name it",
                                 array_formats()),
                     file_option("delimiter", "what separates the cells of a row", delimiter_names),
                     file_option("decimal", "the decimal mark", {"point", "comma"}),
                     file_option("dates", "how to read a date such as 01/02/2024", date_orders()),
                     file_option("clock", "what a time such as 12:10 starts with",
                                 {"hours", "minutes"}),
                     file_option("encoding", "the text's encoding, such as CP1251"),
                     file_option("compression",
                                 "'none' for raw numbers that start like a compressed file",
                                 {"detect", "none"}),
                     skip,
                     footer,
                     missing},
      .assemble = make_file};
}

}  // namespace sublis::detail
