#include "files/unpack.hpp"

#include <archive.h>
#include <archive_entry.h>

#include <algorithm>
#include <array>
#include <clocale>
#include <exception>
#include <utility>
#include <vector>

#include "files/foreign.hpp"
#include "text/scanner.hpp"

namespace sublis::detail {
namespace {

using Supported = std::vector<int (*)(archive*)>;

// A compression and an archive are layers of their own, so that each is read to its very end.
const Supported compressions = {archive_read_support_filter_gzip, archive_read_support_filter_bzip2,
                                archive_read_support_filter_xz,   archive_read_support_filter_zstd,
                                archive_read_support_filter_lz4,  archive_read_support_format_raw,
                                archive_read_support_format_empty};
const Supported archives = {archive_read_support_format_zip_streamable,
                            archive_read_support_format_tar, archive_read_support_format_raw,
                            archive_read_support_format_empty};

/// One layer of packing, as libarchive finds and reads it.
class Layer {
 public:
  Layer(Blocks packed, const Supported& supported) : packed_(std::move(packed)) {
    if (!reader_) throw std::bad_alloc();
    for (const auto support : supported) support(reader_.get());
    checked(archive_read_open(reader_.get(), this, nullptr, feed, nullptr));
    member_ = next_file();
  }

  /// Of the outermost compression.
  [[nodiscard]] int filter() const {
    return archive_filter_code(reader_.get(), std::max(archive_filter_count(reader_.get()) - 2, 0));
  }
  [[nodiscard]] int format() const {
    return archive_format(reader_.get()) & ARCHIVE_FORMAT_BASE_MASK;
  }
  /// An array that starts with zeros is to libarchive a tar file with no entry.
  [[nodiscard]] bool is_archive() const {
    return format() == ARCHIVE_FORMAT_ZIP || (format() == ARCHIVE_FORMAT_TAR && entries_ > 0);
  }
  [[nodiscard]] const std::optional<std::string>& member() const { return member_; }

  std::string_view next() {
    if (!member_) return {};
    std::size_t size = checked(archive_read_data(reader_.get(), block_.data(), block_.size()));
    if (size == 0 && left_ > 0) {  // libarchive leaves out a hole at the end of a sparse file.
      size = std::min(left_, block_.size());
      block_.fill('\0');
    }
    left_ -= std::min(left_, size);
    if (size == 0) finish();
    return {block_.data(), size};
  }

 private:
  static la_ssize_t feed(archive* /*reader*/, void* self, const void** bytes) {
    Layer& layer = *static_cast<Layer*>(self);
    try {
      const std::string_view block = layer.packed_();
      *bytes = block.data();
      layer.fed_ += std::ssize(block);
      return std::ssize(block);
    } catch (...) {
      layer.failure_ = std::current_exception();
      return ARCHIVE_FATAL;
    }
  }

  la_ssize_t checked(la_ssize_t status) {
    if (failure_) std::rethrow_exception(failure_);
    if (status < 0) refuse_damaged(archive_error_string(reader_.get()));
    return status;
  }

  /// Passes over folders, and the files that macOS adds.
  std::optional<std::string> next_file() {
    for (archive_entry* entry = nullptr;; ++entries_) {
      const int status = next_header(entry);
      if (checked(status == ARCHIVE_WARN ? ARCHIVE_OK : status) == ARCHIVE_EOF) return std::nullopt;
      const char* stored = archive_entry_pathname(entry);
      const std::string name = stored != nullptr ? stored : "";
      refuse_foreign_member(name);
      const std::string last = name.substr(name.rfind('/') + 1);
      if (archive_entry_filetype(entry) != AE_IFREG || last.starts_with("._") ||
          last == ".DS_Store") {
        continue;
      }
      ++entries_;
      left_ = archive_entry_sparse_count(entry) > 0 ? archive_entry_size(entry) : 0;
      return name;
    }
  }

  /// libarchive gives a name in the encoding of the locale, and loses one that this cannot spell.
  int next_header(archive_entry*& entry) {
    static locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    locale_t before = uselocale(unicode);
    const int status = archive_read_next_header(reader_.get(), &entry);
    uselocale(before);
    return status;
  }

  void finish() {
    const std::string first = *std::exchange(member_, std::nullopt);
    if (const auto second = next_file()) {
      throw InputError("holds more than one file or array (" + excerpt(first) + ", " +
                       excerpt(*second) + "); unpack the one to read");
    }
    while (const std::size_t size = packed_().size()) fed_ += static_cast<la_int64_t>(size);
    // A decoder passes in silence over what is too short to start another stream.
    if (!is_archive() && archive_filter_bytes(reader_.get(), -1) < fed_) refuse_damaged(nullptr);
  }

  Blocks packed_;
  std::unique_ptr<archive, int (*)(archive*)> reader_{archive_read_new(), archive_read_free};
  std::exception_ptr failure_;
  std::optional<std::string> member_;  ///< The file that is being read.
  std::array<char, block_bytes> block_;
  la_int64_t fed_ = 0;
  std::size_t left_ = 0;  ///< Of a sparse file.
  int entries_ = 0;
};

Stream inside(const Stream& packed, const Supported& supported) {
  return [packed, &supported]() -> Blocks {
    return [layer = std::make_shared<Layer>(packed(), supported)] { return layer->next(); };
  };
}

std::optional<Unpacked> without_one_layer(const Stream& packed) {
  const int filter = Layer(packed(), compressions).filter();
  if (filter == ARCHIVE_FILTER_GZIP) return Unpacked{[packed] { return gunzip(packed()); }};
  if (filter != ARCHIVE_FILTER_NONE) return Unpacked{inside(packed, compressions)};
  const Layer layer(packed(), archives);
  if (!layer.is_archive()) return std::nullopt;
  const std::optional<std::string>& member = layer.member();
  if (!member) throw InputError("is an archive that holds no file");
  return Unpacked{inside(packed, archives), *member};
}

Stream limited(const Stream& stream, std::size_t most) {
  return [stream, most]() -> Blocks {
    return [blocks = stream(), most, size = std::size_t{0}]() mutable {
      const std::string_view block = blocks();
      if ((size += block.size()) <= most) return block;
      throw InputError("unpacks to more than " + std::to_string(most >> 20) +
                       " MiB, which is the limit for a file of its size; unpack it first");
    };
  };
}

}  // namespace

void refuse_damaged(const char* cause) {
  throw InputError(std::string("is compressed, but damaged or truncated: ") +
                   (cause != nullptr ? cause : "it ends too early") +
                   R"(. If raw numbers only start like such a file, set "compression" to "none")");
}

std::optional<Unpacked> unpack(const Stream& file, std::size_t most) {
  constexpr int most_layers = 3;
  Unpacked contents{file};
  int layers = 0;
  while (const std::optional<Unpacked> inner = without_one_layer(contents.stream)) {
    if (++layers > most_layers)
      throw InputError("is packed more than 3 times over; unpack it first");
    contents.stream = limited(inner->stream, most);
    if (!inner->member.empty()) contents.member = inner->member;
  }
  if (layers == 0) return std::nullopt;
  for (const Blocks blocks = contents.stream(); !blocks().empty();) {
  }
  return contents;
}

}  // namespace sublis::detail
