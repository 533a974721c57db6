#include "files/unpack.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <memory>

#include "text/scanner.hpp"

#ifdef SUBLIS_ARCHIVES
#define ZLIB_CONST
#include <archive.h>
#include <archive_entry.h>
#include <zlib.h>
#endif

namespace sublis::detail {
namespace {

constexpr std::string_view gzip_magic = "\x1f\x8b\x08";

bool is_archive(std::string_view bytes) {
  constexpr std::size_t tar_magic_at = 257;
  const std::string_view tar_magic = bytes.substr(std::min(tar_magic_at, bytes.size()), 8);
  return bytes.starts_with("PK\3\4") || bytes.starts_with("PK\5\6") ||
         (tar_magic.starts_with("ustar") && tar_magic.find('\0') != std::string_view::npos);
}

#ifdef SUBLIS_ARCHIVES

using Sink = std::function<void(std::string_view)>;
using Block = std::array<char, 1 << 16>;

[[noreturn]] void refuse_damaged(const char* cause) {
  throw DamagedArchive(std::string("is compressed, but damaged or truncated: ") +
                       (cause != nullptr ? cause : "it ends too early"));
}

/// libarchive reads gzip too, but does not check its checksums.
void gunzip(std::string_view bytes, const Sink& sink) {
  constexpr int gzip_only = 16 + MAX_WBITS;
  z_stream stream{};
  if (inflateInit2(&stream, gzip_only) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> ender(&stream, inflateEnd);
  for (Block block;;) {
    const auto offered = static_cast<uInt>(std::min(bytes.size(), block.size()));
    stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream.avail_in = offered;
    stream.next_out = reinterpret_cast<Bytef*>(block.data());
    stream.avail_out = static_cast<uInt>(block.size());
    const int status = inflate(&stream, Z_NO_FLUSH);
    if (status != Z_OK && status != Z_STREAM_END) refuse_damaged(stream.msg);
    bytes.remove_prefix(offered - stream.avail_in);
    sink({block.data(), block.size() - stream.avail_out});
    if (status == Z_OK) continue;
    // Another member may follow, or padding.
    if (bytes.find_first_not_of('\0') == std::string_view::npos) return;
    inflateReset(&stream);
  }
}

/// Folders, and the files that macOS adds.
bool is_clutter(archive_entry* entry, std::string_view name) {
  const std::string_view last = name.substr(name.rfind('/') + 1);
  return archive_entry_filetype(entry) != AE_IFREG || last.starts_with("._") || last == ".DS_Store";
}

/// Returns the name of the member.
std::string extract(std::string_view bytes, const Sink& sink) {
  const std::unique_ptr<archive, int (*)(archive*)> owner(archive_read_new(), archive_read_free);
  archive* reader = owner.get();
  if (reader == nullptr) throw std::bad_alloc();
  const auto archive_formats = {archive_read_support_format_zip, archive_read_support_format_tar};
  const auto compressions = {archive_read_support_format_raw, archive_read_support_filter_bzip2,
                             archive_read_support_filter_xz, archive_read_support_filter_zstd};
  for (const auto support : is_archive(bytes) ? archive_formats : compressions) support(reader);
  const auto checked = [&](auto status) {
    if (status < 0) refuse_damaged(archive_error_string(reader));
    return status;
  };
  checked(archive_read_open_memory(reader, bytes.data(), bytes.size()));
  std::optional<std::string> member;
  archive_entry* entry = nullptr;
  for (int status = 0; (status = archive_read_next_header(reader, &entry)) != ARCHIVE_EOF;) {
    if (status != ARCHIVE_WARN) checked(status);  // It warns of a name that the locale lacks.
    const char* stored = archive_entry_pathname(entry);
    const std::string name = stored != nullptr && is_archive(bytes) ? stored : "";
    if (is_clutter(entry, name)) continue;
    if (name == "[Content_Types].xml" || name == "mimetype" || name.ends_with(".rels") ||
        name.starts_with("xl/") || name.starts_with("docProps/")) {
      throw InputError("is a workbook; export the sheet as CSV");
    }
    if (member) {
      throw InputError("holds more than one file or array (" + excerpt(*member) + ", " +
                       excerpt(name) + "); unpack the one to read");
    }
    member = name;
    Block block;
    while (const la_ssize_t size = checked(archive_read_data(reader, block.data(), block.size()))) {
      sink({block.data(), static_cast<std::size_t>(size)});
    }
  }
  if (!member) throw InputError("is an archive that holds no file");
  if (!is_archive(bytes) && archive_filter_count(reader) < 2)
    refuse_damaged("its header is not valid");
  return *member;
}

std::string pour(std::string_view bytes, const Sink& sink) {
  if (!bytes.starts_with(gzip_magic)) return extract(bytes, sink);
  gunzip(bytes, sink);
  return "";
}

#endif

}  // namespace

bool is_packed(std::string_view bytes) {
  const bool bzip2 = bytes.starts_with("BZh") && bytes.size() > 3 && is_digit(bytes[3]);
  return bzip2 || is_archive(bytes) ||
         !Scanner(bytes).take_any({gzip_magic, "\x28\xb5\x2f\xfd", "\xfd\x37zXZ"}).empty();
}

#ifdef SUBLIS_ARCHIVES

Unpacked unpack(std::string_view bytes, std::size_t most) {
  // The first pass only measures, so that a refusal takes no memory.
  std::size_t size = 0;
  pour(bytes, [&](std::string_view block) {
    if ((size += block.size()) <= most) return;
    throw InputError("unpacks to more than " + std::to_string(most >> 20) +
                     " MB, which is the limit; unpack it first");
  });
  Unpacked unpacked;
  unpacked.bytes.reserve(size);
  unpacked.name = pour(bytes, [&](std::string_view block) { unpacked.bytes += block; });
  return unpacked;
}

#else

Unpacked unpack(std::string_view /*bytes*/, std::size_t /*most*/) {
  throw DamagedArchive(
      "is compressed or an archive, and this build lacks libarchive and zlib; unpack it first");
}

#endif

}  // namespace sublis::detail
