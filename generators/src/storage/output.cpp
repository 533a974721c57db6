#include "sublis/detail/output.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <optional>
#include <system_error>

#include "storage/bytes.hpp"
#include "sublis/errors.hpp"

namespace sublis::detail {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view draft_ending = ".part";

std::string output_label(const fs::path& path) {
  return path == "-" ? "standard output" : path.string();
}

/// Standard output or standard error, if `path` leads to the same file as that does.
std::optional<int> standard_stream(const fs::path& path) {
  if (path == "-") return STDOUT_FILENO;
  struct stat named {};
  if (::stat(path.c_str(), &named) != 0) return std::nullopt;
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
    struct stat own {};
    if (::fstat(stream, &own) == 0 && own.st_dev == named.st_dev && own.st_ino == named.st_ino) {
      return stream;
    }
  }
  return std::nullopt;
}

/// Opening a standard stream anew would truncate it, and write at a second offset.
int open_descriptor(const fs::path& path, int flags) {
  const std::optional<int> stream = standard_stream(path);
  return stream ? ::dup(*stream) : ::open(path.c_str(), flags | O_CLOEXEC, 0666);
}

/// A link to a file stays a link.
fs::path replacement_target(const fs::path& path) {
  std::error_code error;
  const bool link = fs::is_symlink(path, error) && fs::is_regular_file(path, error);
  return link && !standard_stream(path) ? fs::canonical(path) : path;
}

fs::path folder_of(const fs::path& path) {
  return path.has_parent_path() ? path.parent_path() : ".";
}

std::string draft_beginning(const fs::path& target) {
  return "." + target.filename().string() + ".";
}

void require_room(const fs::path& target, std::uintmax_t least_size) {
  std::error_code unknown;
  const std::uintmax_t room = fs::space(folder_of(target), unknown).available;
  if (unknown || room >= least_size) return;
  refuse_to_write(target, "it takes at least " + std::to_string(least_size) +
                              " bytes, and the disk has " + std::to_string(room) + " free");
}

}  // namespace

void refuse_to_write(const fs::path& path, const std::string& cause) {
  throw InputError("cannot write " + output_label(path) + ": " + cause);
}

OpenFile::OpenFile(const fs::path& path, int flags)
    : OpenFile(open_descriptor(path, flags), path) {}

OpenFile::OpenFile(int descriptor, const fs::path& path) : descriptor_(descriptor) {
  if (descriptor_ < 0) refuse_to_write(path, system_problem());
  name_ = output_label(path);
}

OpenFile::~OpenFile() { ::close(descriptor_); }

void OpenFile::write(std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) fail();
    if (written > 0) bytes.remove_prefix(written);
  }
}

void OpenFile::sync() const {
  if (::fsync(descriptor_) != 0) fail();
}

void OpenFile::fail() const {
  throw std::system_error(errno, std::generic_category(), "cannot write " + name_);
}

Replacement::Replacement(const fs::path& path, std::uintmax_t least_size)
    : target_(replacement_target(path)), file_(open_draft(least_size), path) {}

Replacement::~Replacement() {
  if (!draft_.empty()) ::unlink(draft_.c_str());
}

int Replacement::open_draft(std::uintmax_t least_size) {
  struct stat old {};
  const bool exists = ::stat(target_.c_str(), &old) == 0;
  if (standard_stream(target_) || !target_.has_filename() || (exists && !S_ISREG(old.st_mode))) {
    return open_descriptor(target_, O_WRONLY);
  }
  require_room(target_, least_size);
  // On a shared disk, a process of another machine may have the same id.
  for (std::int64_t number = ::getpid();; ++number) {
    draft_ = folder_of(target_) / (draft_beginning(target_) + std::to_string(number));
    draft_ += draft_ending;
    const int descriptor = open_descriptor(draft_, O_WRONLY | O_CREAT | O_EXCL);
    if (descriptor >= 0 && exists) ::fchmod(descriptor, old.st_mode & 0777);
    if (descriptor >= 0 || errno != EEXIST) return descriptor;
  }
}

void Replacement::write(std::string_view text) {
  constexpr std::size_t buffered_bytes = 1 << 16;
  buffer_ += text;
  if (buffer_.size() < buffered_bytes) return;
  file_.write(buffer_);
  buffer_.clear();
}

void Replacement::commit() {
  file_.write(buffer_);
  buffer_.clear();
  if (draft_.empty()) return;
  file_.sync();
  fs::rename(draft_, target_);
  draft_.clear();
}

void Replacement::remove_drafts(const fs::path& path) {
  std::error_code ignored;
  for (const fs::directory_entry& file : fs::directory_iterator(folder_of(path), ignored)) {
    const std::string name = file.path().filename();
    if (name.starts_with(draft_beginning(path)) && name.ends_with(draft_ending)) {
      fs::remove(file, ignored);
    }
  }
}

}  // namespace sublis::detail
