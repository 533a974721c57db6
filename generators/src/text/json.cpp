#include <rapidjson/error/en.h>
#include <rapidjson/reader.h>

#include <algorithm>
#include <span>

#include "text/entries.hpp"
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

using VisitRecord = std::function<bool(std::span<const Field>, Index line)>;

/// Gathers the fields of each record: a value at the top, or an element of one list `around` all.
class RecordHandler : public rapidjson::BaseReaderHandler<rapidjson::UTF8<>, RecordHandler> {
 public:
  RecordHandler(const JsonInput& input, bool around, const VisitRecord& visit)
      : input_(input), visit_(visit), top_(around ? 1 : 0) {}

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
    if (levels_.size() <= top_) {
      key_.clear();
      fields_.clear();
      bytes_ = 0;
      line_ = input_.line();
      return true;
    }
    if (levels_.back().is_list) name(std::to_string(++levels_.back().count));
    check_length(line_, bytes_ += key_.size() + text.size() + sizeof(Field));
    fields_.push_back({key_, std::string(text), input_.line()});
    return true;
  }

  bool open(std::string_view text) {
    constexpr std::size_t deepest = 100;
    if (levels_.size() == deepest) refuse_line(input_.line(), "is nested more than 100 deep");
    add(text);
    levels_.push_back({.key_size = key_.size(), .is_list = text[0] == '['});
    return true;
  }

  bool close() {
    levels_.pop_back();
    return end_value();
  }

  bool end_value() { return levels_.size() != top_ || visit_(fields_, line_); }

  const JsonInput& input_;
  const VisitRecord& visit_;
  std::size_t top_;
  std::vector<Level> levels_;
  std::string key_;
  std::vector<Field> fields_;
  std::size_t bytes_ = 0;
  Index line_ = 0;
};

// NOLINTEND(readability-identifier-naming, readability-convert-member-functions-to-static)

void visit_records(const Text& text, bool around, const VisitRecord& visit) {
  using namespace rapidjson;
  constexpr unsigned flags = kParseStopWhenDoneFlag | kParseNumbersAsStringsFlag |
                             kParseNanAndInfFlag | kParseCommentsFlag | kParseTrailingCommasFlag;
  JsonInput input(text);
  RecordHandler handler(input, around, visit);
  for (Reader reader;;) {
    while (!input.done() && (input.Peek() == ',' || trimmed(std::string(1, input.Peek())).empty()))
      input.Take();
    if (input.done()) return;
    const ParseErrorCode code = reader.Parse<flags>(input, handler).Code();
    if (code == kParseErrorTermination) return;
    if (code != kParseErrorNone)
      refuse_line(input.line(), std::string("is not JSON: ") + GetParseError_En(code));
  }
}

std::string listed_keys(std::span<const Field> fields) {
  Row keys;
  for (const Field& field : fields) keys.cells.emplace_back(field.key);
  return listed_cells(keys);
}

/// The key that `column` means, as the first record that has it spells it.
std::string find_key(const Text& text, bool around, const std::optional<std::string>& column) {
  std::optional<std::string> key;
  std::string keys;
  visit_records(text, around, [&](std::span<const Field> fields, Index line) {
    if (keys.empty()) keys = listed_keys(fields);
    if (!column && fields.size() > 1)
      refuse_line(line, "there are several keys (" + keys + R"(); pick one with "column")");
    const bool exact = std::ranges::count(fields, column, &Field::key) > 0;
    for (const Field& field : fields) {
      if (column && (exact ? field.key != column : !names_match(field.key, *column))) continue;
      if (key) refuse_line(line, "two keys are named " + excerpt(field.key));
      key = field.key;
    }
    return !key;
  });
  if (key) return *key;
  throw InputError("has no key " + excerpt(column.value_or("")) + "; the first keys are " + keys);
}

}  // namespace

std::optional<Entries> json_entries(const Text& text, std::string top, const TextOptions& options) {
  std::erase_if(top, [](unsigned char c) { return c <= ' '; });
  const std::string_view start = Scanner(top).take_any({"{\"", "[{\"", "[["});
  if (start.empty()) return std::nullopt;
  const bool around = start[0] == '[';
  const std::string key = find_key(text, around, options.column);
  const auto walk = [=](const Text& again, const VisitEntry& visit) {
    visit_records(again, around, [&](std::span<const Field> fields, Index line) {
      if (std::ranges::count(fields, key, &Field::key) > 1)
        refuse_line(line, "two keys are named " + excerpt(key));
      const auto field = std::ranges::find(fields, key, &Field::key);
      return visit(field != fields.end() ? Entry{field->text, field->line} : Entry{"", line});
    });
    return Walk{};
  };
  return Entries{.walk = walk, .name = key, .point_is_decimal = true};
}

}  // namespace sublis::detail
