#include "wording/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <sstream>

#include "sublis/detail/parameter.hpp"

namespace sublis::experiments {
namespace {

/// `digits`, or as many more as it takes to show that `share` falls short of the whole.
int telling_digits(double share, int digits) {
  while (share < 1 && fmt::format("{:.{}g}", share, digits) == "1") ++digits;
  return digits;
}

/// In characters: the continuation bytes of UTF-8 take no room.
std::size_t shown_width(std::string_view text) {
  return std::ranges::count_if(text, [](char byte) { return (byte & 0xc0) != 0x80; });
}

}  // namespace

std::string count_text(double count) {
  if (count > 0x1p53) return fmt::format("{:.3g}", count);
  std::string digits = fmt::format("{:.0f}", count);
  for (auto place = std::ssize(digits) - 3; place > 0; place -= 3) digits.insert(place, 1, ',');
  return digits;
}

std::string counted(double count, std::string_view noun) {
  return fmt::format("{} {}{}", count_text(count), noun, count == 1 ? "" : "s");
}

std::string share_text(double share, int digits) {
  return fmt::format("{:.{}g}", share, telling_digits(share, digits));
}

std::string fixed_share_text(double share, int decimals) {
  const double least = 0.5 * std::pow(10, -decimals);
  if (std::fabs(share) <= least && share != 0) return fmt::format("{:.0e}", share);
  return share >= 1 - least && share < 1 ? share_text(share, decimals)
                                         : fmt::format("{:.{}f}", share, decimals);
}

std::string percent_text(double share, int digits) {
  if (share >= 1) return count_text(100 * share) + "%";
  return fmt::format("{:.{}g}%", 100 * share, telling_digits(share, digits));
}

std::string duration_text(double seconds) {
  if (seconds < 0.9995) return fmt::format("{:.3g} ms", seconds * 1e3);
  if (seconds < 60) return fmt::format("{:.3g} s", seconds);
  const long long whole = std::llround(seconds);
  if (whole < 3600) return fmt::format("{} min {} s", whole / 60, whole % 60);
  return fmt::format("{} h {} min", whole / 3600, whole / 60 % 60);
}

std::string assignments_text(const Settings& settings) {
  std::string text;
  for (const Settings::Entry& entry : settings.entries()) {
    text +=
        fmt::format("{}{}={}", text.empty() ? "" : " ", entry.name, detail::to_text(entry.value));
  }
  return text;
}

Table::Table(std::string alignment, std::size_t indent, bool wrap)
    : alignment_(std::move(alignment)), indent_(indent), wrap_(wrap), widths_(alignment_.size()) {}

void Table::add(std::vector<std::string> row) {
  for (std::size_t k = 0; k < row.size(); ++k) {
    widths_[k] = std::max(widths_[k], shown_width(row[k]));
  }
  rows_.push_back(std::move(row));
}

std::string Table::text() const {
  std::string all;
  for (const std::vector<std::string>& row : rows_) {
    std::string line(indent_, ' ');
    for (std::size_t k = 0; k < row.size(); ++k) {
      const std::string padding(widths_[k] - shown_width(row[k]), ' ');
      if (wrap_ && k + 1 == widths_.size()) {
        line += wrapped(row[k], shown_width(line));
      } else if (widths_[k] > 0) {
        line += (alignment_[k] == 'r' ? padding + row[k] : row[k] + padding) + "  ";
      }
    }
    all += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  }
  return all;
}

std::string wrapped(const std::string& text, std::size_t indent) {
  constexpr std::size_t line_width = 100;
  constexpr std::size_t least_room = 40;
  const std::size_t room = std::max(line_width, indent + least_room) - indent;
  std::string lines;
  std::size_t used = 0;
  std::istringstream words(text);
  for (std::string word; words >> word;) {
    if (used > 0 && used + 1 + shown_width(word) > room) {
      lines.append(1, '\n').append(indent, ' ');
      used = 0;
    }
    if (used > 0) word.insert(0, 1, ' ');
    lines += word;
    used += shown_width(word);
  }
  return lines;
}

}  // namespace sublis::experiments
