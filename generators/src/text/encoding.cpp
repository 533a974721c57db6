#include "text/encoding.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <clocale>
#include <cstdint>
#include <cstring>
#include <cwctype>
#include <memory>

#include "sublis/detail/input_files.hpp"
#include "sublis/errors.hpp"
#include "text/scanner.hpp"

namespace sublis::detail {
namespace {

using namespace std::string_view_literals;

struct Recoded {
  std::string text;
  std::size_t unread = 0;  ///< The bytes from the first invalid one on.
};

Recoded recode(std::string_view bytes, const std::string& from, const char* to = "UTF-8") {
  iconv_t opened = iconv_open(to, from.c_str());
  if (reinterpret_cast<std::intptr_t>(opened) == -1) {
    throw InputError("the encoding " + excerpt(from) + " is unknown; `iconv -l` lists the names");
  }
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  Recoded result{.unread = bytes.size()};
  char* input = const_cast<char*>(bytes.data());  // iconv does not write through it.
  // With no input left, iconv gives up what it held back in case a combining mark followed.
  for (bool flushed = false; !flushed;) {
    std::array<char, 1 << 14> buffer;
    char* output = buffer.data();
    std::size_t room = buffer.size();
    flushed = result.unread == 0;
    const std::size_t status =
        iconv(opened, flushed ? nullptr : &input, &result.unread, &output, &room);
    const bool invalid = status == static_cast<std::size_t>(-1) && errno != E2BIG;
    result.text.append(buffer.data(), output);
    if (invalid) break;
  }
  return result;
}

std::string recode_whole(std::string_view bytes, const std::string& from) {
  Recoded recoded = recode(bytes, from);
  if (recoded.unread == 0) return std::move(recoded.text);
  throw InputError("is truncated or not " + from + " at byte " +
                   std::to_string(bytes.size() - recoded.unread) + " (line " +
                   std::to_string(std::ranges::count(recoded.text, '\n') + 1) + ")");
}

std::string_view without_marks(std::string_view text) {
  while (text.starts_with("\xef\xbb\xbf")) text.remove_prefix(3);
  if (text.ends_with('\x1a')) text.remove_suffix(1);  // DOS marked the end of a file.
  return text;
}

bool is_ascii(std::string_view bytes) {
  unsigned char seen = 0;
  for (const char byte : bytes) seen |= static_cast<unsigned char>(byte);
  return seen < 0x80;
}

std::optional<std::string> marked_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xff\xfe")) return "UTF-16LE";
  if (bytes.starts_with("\xfe\xff")) return "UTF-16BE";
  if (bytes.starts_with("\xef\xbb\xbf")) return "UTF-8";
  return std::nullopt;
}

/// Numbers in UTF-16 have a zero in every other byte.
std::optional<std::string> unmarked_utf16(std::string_view bytes) {
  const std::string_view start = bytes.substr(0, 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t k = 0; k < start.size(); ++k) zeros[k % 2] += start[k] == '\0' ? 1 : 0;
  if (4 * std::max(zeros[0], zeros[1]) <= start.size()) return std::nullopt;
  return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

/// A wrong guess at a code page cannot change a digit. At worst a column's name is not found.
std::string recode_undeclared(std::string_view bytes) {
  for (const char* encoding : {"UTF-8", "CP1252"}) {
    Recoded attempt = recode(bytes, encoding);
    if (attempt.unread == 0) return std::move(attempt.text);
  }
  return recode(bytes, "ISO-8859-1").text;
}

void refuse_binary(std::string_view text) {
  const auto is_control = [](unsigned char c) { return c < '\t' || (c > '\r' && c < '\x1a'); };
  const auto* control = std::ranges::find_if(text, is_control);
  if (control == text.end()) return;
  throw InputError("is not text: line " +
                   std::to_string(std::count(text.begin(), control, '\n') + 1) +
                   " holds the control character " + std::to_string(*control) +
                   "; give a raw file its extension (.i32 .u32 .i64 .u64 .f32 .f64), or set "
                   "\"format\"");
}

}  // namespace

std::string_view utf8_text(std::string_view bytes, const std::optional<std::string>& encoding,
                           std::string& storage) {
  std::optional<std::string> source = marked_encoding(bytes);
  if (!source) source = encoding ? encoding : unmarked_utf16(bytes);
  // Look at the start first, as a misnamed binary file may be too large to convert.
  const std::string start(bytes.substr(0, 4096));
  refuse_binary(source ? recode(start, *source).text : start);
  std::string_view text = bytes;
  if (source) {
    text = storage = recode_whole(bytes, *source);
  } else if (!is_ascii(bytes)) {
    text = storage = recode_undeclared(bytes);
  }
  return without_marks(text);
}

std::string unicode_text(std::string_view bytes) {
  const std::string source =
      marked_encoding(bytes).value_or(unmarked_utf16(bytes).value_or("UTF-8"));
  return std::string(without_marks(recode_whole(bytes, source)));
}

std::string folded_case(std::string_view text) {
  static locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  std::string folded(text);
  for (char& c : folded) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  if (is_ascii(folded) || unicode == nullptr) return folded;
  Recoded wide = recode(folded, "UTF-8", "WCHAR_T");
  for (std::size_t k = 0; k < wide.text.size(); k += sizeof(wchar_t)) {
    std::wint_t letter = 0;
    std::memcpy(&letter, &wide.text[k], sizeof(letter));
    letter = towlower_l(towupper_l(letter, unicode), unicode);
    std::memcpy(&wide.text[k], &letter, sizeof(letter));
  }
  return wide.unread == 0 ? recode(wide.text, "WCHAR_T").text : folded;
}

}  // namespace sublis::detail
