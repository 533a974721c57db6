#include "text/unicode.hpp"

#include <magic.h>
#include <unicode/normalizer2.h>
#include <unicode/tzfmt.h>
#include <unicode/uchar.h>
#include <unicode/ucnv.h>

#include <algorithm>
#include <array>
#include <map>
#include <stdexcept>
#include <utility>

#include "sublis/detail/input_files.hpp"
#include "text/rapid_json.hpp"
#include "text/scanner.hpp"

namespace sublis::detail {
namespace {

void require_success(UErrorCode status) {
  if (U_FAILURE(status) != 0) throw std::runtime_error(std::string("ICU: ") + u_errorName(status));
}

std::string detected_encoding(const Blocks& blocks) {
  // Where libmagic names a mere subset, the encoding that people save it in.
  static const std::map<std::string, std::string> supersets = {{"us-ascii", "utf-8"},
                                                               {"binary", "utf-8"},
                                                               {"iso-8859-1", "cp1252"},
                                                               {"unknown-8bit", "cp1252"}};
  const std::unique_ptr<magic_set, void (*)(magic_t)> magic(
      magic_open(MAGIC_MIME_ENCODING | (MAGIC_NO_CHECK_BUILTIN & ~MAGIC_NO_CHECK_ENCODING)),
      magic_close);
  if (!magic || magic_load(magic.get(), "/dev/null") != 0) throw std::bad_alloc();
  const std::string_view start = blocks();
  const char* name = magic_buffer(magic.get(), start.data(), start.size());
  if (name == nullptr) throw std::bad_alloc();
  return supersets.contains(name) ? supersets.at(name) : name;
}

std::string normalized(std::string_view text, const icu::Normalizer2* (*get_form)(UErrorCode&)) {
  UErrorCode status = U_ZERO_ERROR;
  // A raised 2 must not become a digit.
  static const icu::UnicodeSet changeable(u"[^[:No:]]", status);
  const icu::Normalizer2* form = get_form(status);
  require_success(status);
  icu::UnicodeString normal;
  icu::FilteredNormalizer2(*form, changeable)
      .normalize(icu::UnicodeString::fromUTF8(text), normal, status);
  icu::UnicodeString visible;
  for (int k = 0; k < normal.length(); ++k) {
    if (u_charType(normal[k]) != U_FORMAT_CHAR) visible += normal[k];
  }
  std::string plain;
  return visible.toUTF8String(plain);
}

class Converter {
 public:
  Converter(Blocks bytes, const std::string& encoding)
      : bytes_(std::move(bytes)), from_(opened(encoding)), to_(opened("utf-8")) {}

  std::string_view next() {
    char* out = block_.data();
    while (out == block_.data() && !ended_) {
      if (in_ == in_end_ && !is_last_) {
        const std::string_view input = bytes_();
        is_last_ = input.empty();
        if (!is_last_) in_end_ = (in_ = input.data()) + input.size();
      }
      UErrorCode status = U_ZERO_ERROR;
      ucnv_convertEx(to_.getAlias(), from_.getAlias(), &out, block_.end(), &in_, in_end_,
                     pivot_.data(), &pivot_read_, &pivot_written_, pivot_.end(), /*reset=*/0,
                     static_cast<UBool>(is_last_), &status);
      if (status == U_BUFFER_OVERFLOW_ERROR) break;
      require_success(status);
      ended_ = is_last_;
    }
    return {block_.data(), out};
  }

 private:
  static UConverter* opened(const std::string& encoding) {
    UErrorCode status = U_ZERO_ERROR;
    if (UConverter* converter = ucnv_open(encoding.c_str(), &status)) return converter;
    throw InputError("the encoding " + excerpt(encoding) +
                     " is unknown; use a name such as UTF-16LE, CP1251 or Shift_JIS");
  }

  Blocks bytes_;
  icu::LocalUConverterPointer from_;
  icu::LocalUConverterPointer to_;
  const char* in_ = "";
  const char* in_end_ = in_;
  std::array<char, block_bytes> block_;
  std::array<UChar, 1024> pivot_;
  UChar* pivot_read_ = pivot_.data();
  UChar* pivot_written_ = pivot_.data();
  bool is_last_ = false;
  bool ended_ = false;
};

}  // namespace

Stream decoded(const Stream& bytes, const std::optional<std::string>& encoding) {
  return [bytes, name = encoding ? *encoding : detected_encoding(bytes())]() -> Blocks {
    return [converter = std::make_shared<Converter>(bytes(), name)] { return converter->next(); };
  };
}

std::string unicode_text(std::string_view bytes) {
  using namespace rapidjson;
  MemoryStream memory(bytes.data(), bytes.size());
  AutoUTFInputStream<unsigned, MemoryStream> input(memory);
  StringBuffer text;
  while (input.Peek() != 0) {
    if (Transcoder<AutoUTF<unsigned>, UTF8<>>::Transcode(input, text)) continue;
    const auto line = std::ranges::count(std::string_view(text.GetString()), '\n') + 1;
    throw InputError("is not UTF-8 or UTF-16 on line " + std::to_string(line));
  }
  return text.GetString();
}

std::string plain_forms(std::string_view text) {
  return normalized(text, icu::Normalizer2::getNFKCInstance);
}

std::string folded(std::string_view text) {
  if (!is_ascii(text)) return normalized(text, icu::Normalizer2::getNFKCCasefoldInstance);
  std::string lower(text);
  for (char& c : lower) c = is_letter(c) ? static_cast<char>(c | 0x20) : c;
  return lower;
}

bool is_zone_name(std::string_view word) {
  UErrorCode status = U_ZERO_ERROR;
  const std::unique_ptr<icu::TimeZoneFormat> format(
      icu::TimeZoneFormat::createInstance(icu::Locale::getRoot(), status));
  require_success(status);
  icu::ParsePosition position;
  const std::unique_ptr<icu::TimeZone> zone(
      format->parse(UTZFMT_STYLE_SPECIFIC_SHORT, icu::UnicodeString::fromUTF8(word), position,
                    UTZFMT_PARSE_OPTION_TZ_DATABASE_ABBREVIATIONS, nullptr));
  return zone && position.getIndex() == std::ssize(word);
}

}  // namespace sublis::detail
