#include "workflows/drawing.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

#include "disk/whole_file.hpp"
#include "process/plotter.hpp"

namespace sublis::experiments {
namespace {

namespace fs = std::filesystem;

void pass_on_notes(const Json& reply, Listener& listener) {
  for (const Json& text : reply.at("notes")) listener.note(text.get<std::string>());
  for (const Json& text : reply.at("warnings")) listener.warn(text.get<std::string>());
}

Drawn make_exhibit(const char* job, const Paths& folders, const Json& exhibit,
                   const std::string& format, Listener& listener) {
  Plotter plotter;
  const Json reply = plotter.ask({{"job", job}, {"spec", exhibit}, {"format", format}}, folders);
  pass_on_notes(reply, listener);
  return {read_whole(plotter.drafts() / "result"), reply.at("caption").get<std::string>()};
}

}  // namespace

const std::vector<std::string>& figure_formats() {
  static const std::vector<std::string> all = {"pdf", "svg", "png"};
  return all;
}

std::string figure_format(const std::string& output, const fs::path& file) {
  for (const std::string& format : figure_formats()) {
    if (file.extension() == "." + format) return format;
  }
  throw InputError(output + ": '" + file.string() + "' must end in .pdf, .svg or .png");
}

std::string run_figure(const DiagnosedRun& diagnosed, const std::string& format) {
  Plotter plotter;
  plotter.ask({{"job", "run"}, {"run", picture_json(diagnosed)}, {"format", format}});
  return read_whole(plotter.drafts() / "result");
}

Drawn draw_figure(const Paths& folders, const Json& figure, const std::string& format,
                  Listener& listener) {
  return make_exhibit("figure", folders, figure, format, listener);
}

Drawn set_table(const Paths& folders, const Json& table, const std::string& format,
                Listener& listener) {
  return make_exhibit("table", folders, table, format, listener);
}

Paths write_report(const fs::path& folder, const std::vector<std::string>& formats,
                   Listener& listener) {
  if (!fs::is_directory(folder)) throw InputError(folder.string() + " is not a folder");
  Plotter plotter;
  pass_on_notes(plotter.ask({{"job", "report"}, {"formats", formats}}, {folder}), listener);
  // Only once the plotter has drawn is it known which files a report has.
  const fs::path drafts = plotter.drafts();
  Paths targets;
  for (const fs::directory_entry& file : fs::recursive_directory_iterator(drafts)) {
    if (file.is_regular_file()) targets.push_back(folder / file.path().lexically_relative(drafts));
  }
  std::ranges::sort(targets);
  require_replaceable(targets, /*inputs=*/{});
  for (const fs::path& target : targets) {
    fs::create_directories(target.parent_path());
    write_whole(target, read_whole(drafts / target.lexically_relative(folder)));
  }
  return targets;
}

}  // namespace sublis::experiments
