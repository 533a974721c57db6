#define ZLIB_CONST
#include <zlib.h>

#include <array>
#include <new>

#include "files/unpack.hpp"

namespace sublis::detail {
namespace {

class Inflater {
 public:
  explicit Inflater(Blocks packed) : packed_(std::move(packed)) {
    constexpr int gzip_only = 16 + MAX_WBITS;
    if (inflateInit2(&stream_, gzip_only) != Z_OK) throw std::bad_alloc();
    inflateGetHeader(&stream_, &header_);
  }
  Inflater(const Inflater&) = delete;
  Inflater& operator=(const Inflater&) = delete;
  ~Inflater() { inflateEnd(&stream_); }

  std::string_view next() {
    stream_.next_out = reinterpret_cast<Bytef*>(block_.data());
    stream_.avail_out = block_bytes;
    while (stream_.avail_out == block_bytes && (!member_ended_ || start_member())) {
      fill();
      const int status = inflate(&stream_, Z_NO_FLUSH);
      if (status != Z_OK && status != Z_STREAM_END) refuse_damaged(stream_.msg);
      member_ended_ = status == Z_STREAM_END;
    }
    return {block_.data(), block_bytes - stream_.avail_out};
  }

 private:
  bool fill() {
    if (stream_.avail_in > 0) return true;
    const std::string_view input = packed_();
    stream_.next_in = reinterpret_cast<const Bytef*>(input.data());
    stream_.avail_in = static_cast<uInt>(input.size());
    return !input.empty();
  }

  /// Another member may follow, or padding. Returns false at the end.
  bool start_member() {
    for (; fill() && *stream_.next_in == 0; --stream_.avail_in) ++stream_.next_in;
    if (stream_.avail_in > 0) return inflateReset(&stream_) == Z_OK;
    // BGZF names itself in its first member, and closes with an empty one.
    if (extra_[0] == 'B' && extra_[1] == 'C' && stream_.total_out > 0) refuse_damaged(nullptr);
    return false;
  }

  Blocks packed_;
  z_stream stream_{};
  std::array<Bytef, 2> extra_{};
  gz_header header_{.extra = extra_.data(), .extra_max = 2};
  std::array<char, block_bytes> block_;
  bool member_ended_ = false;
};

}  // namespace

Blocks gunzip(Blocks packed) {
  return [inflater = std::make_shared<Inflater>(std::move(packed))] { return inflater->next(); };
}

}  // namespace sublis::detail
