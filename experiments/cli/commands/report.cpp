#include <algorithm>
#include <cstdlib>
#include <ostream>
#include <system_error>

#include "cli/command.hpp"
#include "cli/plotter.hpp"
#include "store/ownership.hpp"
#include "store/whole_file.hpp"
#include "sublis/errors.hpp"

namespace sublis::experiments {
namespace {

namespace fs = std::filesystem;

/// Where the plotter writes. Only once it has drawn is it known which files a report has.
class Drafts {
 public:
  Drafts() : path_(fs::temp_directory_path() / "sublis-report-XXXXXX") {
    if (::mkdtemp(path_.data()) == nullptr) {
      throw std::system_error(errno, std::generic_category(), "cannot create " + path_);
    }
  }
  Drafts(const Drafts&) = delete;
  Drafts& operator=(const Drafts&) = delete;
  ~Drafts() {
    std::error_code ignored;
    fs::remove_all(path_, ignored);
  }

  [[nodiscard]] const std::string& path() const { return path_; }

  /// Copies all to `folder`, or none if one may not be replaced there, and prints their paths.
  void deliver(const fs::path& folder, const Console& console) const {
    Paths targets;
    for (const fs::directory_entry& file : fs::recursive_directory_iterator(path_)) {
      if (file.is_regular_file()) targets.push_back(folder / file.path().lexically_relative(path_));
    }
    std::ranges::sort(targets);
    require_replaceable(targets, /*inputs=*/{});
    for (const fs::path& target : targets) {
      fs::create_directories(target.parent_path());
      write_whole(target, read_whole(path_ / target.lexically_relative(folder)));
      console.out << target.string() << '\n';
    }
  }

 private:
  std::string path_;
};

int write_report(const Arguments& arguments, const Console& console) {
  const std::string& folder = arguments.operands().front();
  if (!fs::is_directory(folder)) throw InputError(folder + " is not a folder");
  const Drafts drafts;
  std::vector<std::string> words = {"--out=" + drafts.path()};
  if (arguments.has("formats")) words.push_back("--formats=" + arguments.text("formats"));
  if (console.quiet) words.emplace_back("--quiet");
  words.insert(words.end(), {"--", folder});
  const int status = run_plotter(words);
  if (status != exit_success) return status == exit_bad_input ? status : exit_failure;
  drafts.deliver(folder, console);
  return exit_success;
}

}  // namespace

Command report_command() {
  return {.name = "report",
          .operands = "DIR",
          .min_operands = 1,
          .max_operands = 1,
          .summary = "Draw a sweep or a search, and write it up as one page",
          .details =
              "It writes DIR/report.html, which needs no other file, and each figure that suits "
              "the sweep or search to DIR/figures/. It needs a Python 3.10 or later that has "
              "matplotlib, and looks for one unless the variable SUBLIS_PYTHON names it.",
          .options = {{.name = "formats",
                       .value = "LIST",
                       .help = "the formats of the figures; by default pdf,svg,png"}},
          .examples = {"sublis report results/zoo", "sublis report results/zoo --formats pdf"},
          .run = write_report};
}

}  // namespace sublis::experiments
