#include <algorithm>
#include <limits>
#include <span>
#include <utility>

#include "text/entries.hpp"
#include "text/rapid_json.hpp"
#include "text/row_kinds.hpp"
#include "text/scanner.hpp"

namespace sublis::detail {
namespace {

// NOLINTBEGIN(readability-identifier-naming, readability-convert-member-functions-to-static):
// RapidJSON calls these methods by name.

class JsonInput {
 public:
  using Ch = char;

  explicit JsonInput(const Text& text) : lines_(text, ",") { advance(); }

  [[nodiscard]] Index line() const { return line_.number; }
  [[nodiscard]] bool done() const { return done_; }

  [[nodiscard]] char Peek() const {
    if (place_ < line_.text.size()) return line_.text[place_];
    return done_ ? '\0' : '\n';
  }

  char Take() {
    const char taken = Peek();
    ++told_;
    if (++place_ >= line_.text.size() + (line_.continues ? 0 : 1)) advance();
    return taken;
  }

  [[nodiscard]] std::size_t Tell() const { return told_; }
  char* PutBegin() { return nullptr; }
  void Put(char /*unused*/) {}
  std::size_t PutEnd(char* /*unused*/) { return 0; }

 private:
  void advance() {
    const Index number = line_.number;
    done_ = done_ || !lines_.next(line_);
    if (done_) line_ = {.number = number};
    place_ = 0;
  }

  Lines lines_;
  TextLine line_;
  std::size_t place_ = 0;
  std::size_t told_ = 0;
  bool done_ = false;
};

struct Field {
  std::string key;  ///< Such as "a.b" within an object, or "2" within a list.
  std::string text;
  Index line = 0;
};

struct Record {
  std::string list;           ///< The key of the list that holds it. Its own keys start with that.
  std::vector<Field> fields;  ///< The first is the record itself.

  [[nodiscard]] Index line() const { return fields[0].line; }
  [[nodiscard]] std::span<const Field> contents() const {
    return std::span(fields).subspan(fields.size() > 1 ? 1 : 0);
  }
};

using VisitRecord = std::function<bool(const Record&)>;

/// Gathers the records: the values at the top, or else the elements of the outermost lists.
class RecordHandler : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, RecordHandler> {
 public:
  RecordHandler(const JsonInput& input, bool in_lists, const VisitRecord& visit)
      : input_(input), visit_(visit), depth_(in_lists ? outside : 0) {}

  bool Null() { return add("null") && end_value(); }
  bool Bool(bool truth) { return add(truth ? "true" : "false") && end_value(); }
  /// Numbers come here too, as they were written.
  bool String(const char* text, std::size_t size, bool /*copy*/) {
    return add({text, size}) && end_value();
  }
  bool StartObject() { return open("{...}"); }
  bool StartArray() { return open("[...]"); }
  bool EndObject(std::size_t /*count*/) { return close(); }
  bool EndArray(std::size_t /*count*/) { return close(); }

  bool Key(const char* text, std::size_t size, bool /*copy*/) {
    name(std::string_view(text, size));
    return true;
  }

 private:
  static constexpr std::size_t outside = std::numeric_limits<std::size_t>::max();

  struct Level {
    std::size_t key_size = 0;
    bool is_list = false;
    Index count = 0;
  };

  void name(std::string_view last) {
    key_.resize(levels_.back().key_size);
    (key_ += key_.empty() ? "" : ".") += last;
  }

  bool add(std::string_view text) {
    if (depth_ == outside) {
      if (levels_.empty() && std::exchange(has_begun_, true) && text != "[...]")
        refuse_line(input_.line(), "a value follows the end of the list");
      return true;
    }
    if (levels_.size() == depth_) {
      key_ = record_.list;
      record_.fields.clear();
      bytes_ = 0;
    } else if (levels_.back().is_list) {
      name(std::to_string(++levels_.back().count));
    }
    record_.fields.push_back({key_, std::string(text), input_.line()});
    check_length(record_.line(), bytes_ += key_.size() + text.size() + sizeof(Field));
    return true;
  }

  bool open(std::string_view text) {
    constexpr std::size_t deepest = 100;
    if (levels_.size() == deepest) refuse_line(input_.line(), "is nested more than 100 deep");
    if (levels_.empty()) key_.clear();
    add(text);
    levels_.push_back({.key_size = key_.size(), .is_list = text[0] == '['});
    if (depth_ == outside && levels_.back().is_list) {
      depth_ = levels_.size();
      record_.list = key_;
    }
    return true;
  }

  bool close() {
    levels_.pop_back();
    if (levels_.size() < depth_) depth_ = outside;
    return end_value();
  }

  bool end_value() { return levels_.size() != depth_ || visit_(record_); }

  const JsonInput& input_;
  const VisitRecord& visit_;
  std::size_t depth_;  ///< Of a record.
  std::vector<Level> levels_;
  std::string key_;
  Record record_;
  bool has_begun_ = false;
  std::size_t bytes_ = 0;
};

// NOLINTEND(readability-identifier-naming, readability-convert-member-functions-to-static)

/// Reads at most `most` values at the top. Returns their number, and 1 more if another follows.
Index visit_records(const Text& text, bool in_lists, const VisitRecord& visit,
                    Index most = std::numeric_limits<Index>::max()) {
  using namespace rapidjson;
  constexpr unsigned flags = kParseStopWhenDoneFlag | kParseNumbersAsStringsFlag |
                             kParseNanAndInfFlag | kParseCommentsFlag | kParseTrailingCommasFlag;
  JsonInput input(text);
  RecordHandler handler(input, in_lists, visit);
  Index count = 0;
  for (Reader reader;;) {
    while (!input.done() && (input.Peek() == ',' || trimmed(std::string(1, input.Peek())).empty()))
      input.Take();
    if (input.done() || count++ == most) return count;
    const ParseErrorCode code = reader.Parse<flags>(input, handler).Code();
    if (code == kParseErrorTermination) return count;
    if (code != kParseErrorNone)
      refuse_line(input.line(), std::string("is not JSON: ") + GetParseError_En(code));
  }
}

bool is_one_value(const Text& text) {
  const auto go_on = [](const Record& /*record*/) { return true; };
  return visit_records(text, /*in_lists=*/true, go_on, /*most=*/1) == 1;
}

/// Where the entries are.
struct Place {
  bool in_lists = false;
  std::string list;
  std::string key;  ///< As the first record that has it spells it.
};

/// The key that `column` means, if `record` has it.
std::optional<std::string> key_in(const Record& record, const std::optional<std::string>& column) {
  std::optional<std::string> key;
  const bool exact = std::ranges::count(record.contents(), column, &Field::key) > 0;
  for (const Field& field : record.contents()) {
    if (column && (exact ? field.key != column : !names_match(field.key, *column))) continue;
    if (key) refuse_line(record.line(), "two keys are named " + excerpt(field.key));
    key = field.key;
  }
  return key;
}

/// A lone object may hold the records in a list, as in {"status": "ok", "data": [...]}.
Place find_place(const Text& text, bool is_list, const std::optional<std::string>& column) {
  std::optional<Place> place;
  std::vector<std::string> keys;  // Those of the first record of each list.
  const auto listed = [&] { return listed_cells({.cells = {keys.begin(), keys.end()}}); };
  const auto search = [&](bool in_lists) {
    std::optional<std::string> last_list;
    visit_records(text, in_lists, [&](const Record& record) {
      if (std::exchange(last_list, record.list) != record.list && (in_lists || keys.empty()))
        std::ranges::transform(record.contents(), std::back_inserter(keys), &Field::key);
      if (!column && keys.size() > 1)
        refuse_line(record.line(),
                    "there are several keys (" + listed() + R"(); pick one with "column")");
      if (const auto key = key_in(record, column)) place = {in_lists, record.list, *key};
      return !place;
    });
  };
  if (is_list || (column && is_one_value(text))) search(/*in_lists=*/true);
  if (!is_list && !place) search(/*in_lists=*/false);
  if (place) return *place;
  throw InputError("has no key " + excerpt(column.value_or("")) + "; the first keys are " +
                   listed());
}

}  // namespace

std::optional<Entries> json_entries(const Text& text, std::string top, const TextOptions& options) {
  std::erase_if(top, [](unsigned char c) { return c <= ' '; });
  const std::string_view start = Scanner(top).take_any({"{\"", "[{\"", "[["});
  if (start.empty()) return std::nullopt;
  const Place place = find_place(text, start[0] == '[', options.column);
  const auto walk = [place](const Text& again, const VisitEntry& visit) {
    visit_records(again, place.in_lists, [&](const Record& record) {
      if (record.list != place.list) return true;
      if (std::ranges::count(record.fields, place.key, &Field::key) > 1)
        refuse_line(record.line(), "two keys are named " + excerpt(place.key));
      const auto field = std::ranges::find(record.fields, place.key, &Field::key);
      return visit(field != record.fields.end() ? Entry{field->text, field->line}
                                                : Entry{"", record.line()});
    });
    return Walk{};
  };
  return Entries{.walk = walk, .name = place.key, .point_is_decimal = true};
}

}  // namespace sublis::detail
