#include "store/trace_file.hpp"

#include <nlohmann/json.hpp>

#include "store/views_json.hpp"

namespace sublis::experiments {
namespace {

/// The edges of the universe stand for "no bound", and would wreck the scale of a drawing.
Json height_json(Value value) {
  constexpr detail::Box universe;
  return value == universe.low || value == universe.high ? Json() : Json(value);
}

Json point_json(detail::Point point) { return Json::array({point.index, point.value}); }

Json corner_json(detail::Corner corner) {
  return Json::array({corner.cut, height_json(corner.value)});
}

template <class T, class Convert>
Json list_json(const std::vector<T>& items, const Convert& convert) {
  Json list = Json::array();
  for (const T& item : items) list.push_back(convert(item));
  return list;
}

Json node_json(const detail::TraceNode& node) {
  Json json = {{"parent", node.parent < 0 ? Json() : Json(node.parent)},
               {"level", node.level},
               {"phase", node.phase},
               {"kind", node.kind}};
  json["box"] = {{"begin", node.box.begin},
                 {"end", node.box.end},
                 {"low", height_json(node.box.low)},
                 {"high", height_json(node.box.high)}};
  if (node.splitter) json["splitter"] = point_json(*node.splitter);
  if (!node.columns.empty()) json["columns"] = node.columns;
  if (!node.rows.empty()) json["rows"] = list_json(node.rows, height_json);
  if (!node.grid_sample.empty()) json["grid_sample"] = list_json(node.grid_sample, point_json);
  if (!node.chain.empty()) json["chain"] = list_json(node.chain, corner_json);
  return json;
}

Json sample_json(const detail::TraceSample& sample) {
  return {{"index", sample.point.index}, {"value", sample.point.value}, {"good", sample.good}};
}

Json line_json(const detail::TraceLine& line) {
  return {{"length", line.length},
          {"worth", line.worth ? Json(*line.worth) : Json()},
          {"points", list_json(line.points, point_json)}};
}

Json contest_json(const detail::TraceContest& contest) {
  return {{"node", contest.node}, {"lines", list_json(contest.lines, line_json)}};
}

}  // namespace

Json trace_json(const Record& record, const detail::Trace& trace) {
  return {{"schema", schema_version},
          {"record", record_json(record)},
          {"truncated", trace.truncated},
          {"queries", trace.queries},
          {"nodes", list_json(trace.nodes, node_json)},
          {"samples", list_json(trace.samples, sample_json)},
          {"contest", trace.contest ? contest_json(*trace.contest) : Json()},
          {"views", views_json(trace.views)}};
}

}  // namespace sublis::experiments
