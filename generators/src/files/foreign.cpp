#include "files/foreign.hpp"

#include <string>

#include "sublis/errors.hpp"

namespace sublis::detail {
namespace {

[[noreturn]] void refuse_format(const std::string& format, const std::string& modules,
                                const std::string& table) {
  throw InputError("is " + format +
                   ", which sublis does not read itself. In Python, with your FILE and COLUMN:\n"
                   "  import " +
                   modules + ", sublis\n  print(sublis.lis_length(" + table + "[COLUMN]))");
}

[[noreturn]] void refuse_workbook(const std::string& kind) {
  refuse_format("a workbook (" + kind + ")", "pandas", "pandas.read_excel(FILE)");
}

}  // namespace

void refuse_foreign_file(std::string_view start, std::string_view extension) {
  if (start.starts_with("PAR1\x15"))
    refuse_format("a Parquet file", "pyarrow.parquet", "pyarrow.parquet.read_table(FILE)");
  if (start.starts_with("ARROW1"))
    refuse_format("an Arrow (Feather) file", "pyarrow", "pyarrow.ipc.open_file(FILE).read_all()");
  if (start.starts_with("\xff\xff\xff\xff") && extension.starts_with("arrow"))
    refuse_format("an Arrow stream", "pyarrow", "pyarrow.ipc.open_stream(FILE).read_all()");
  if (start.starts_with("\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1")) refuse_workbook("xls");
}

void refuse_foreign_member(std::string_view name) {
  if (name == "mimetype") refuse_workbook("ods");
  if (name == "[Content_Types].xml" || name.ends_with(".rels") || name.starts_with("xl/") ||
      name.starts_with("docProps/")) {
    refuse_workbook("xlsx");
  }
}

}  // namespace sublis::detail
