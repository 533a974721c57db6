#include "storage/input_file.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <mutex>

#include "sublis/errors.hpp"

namespace sublis::detail {
namespace {

/// The result of a call like read(2), which a signal may interrupt.
template <class Call>
std::size_t bytes_read(Call call) {
  const ssize_t count = TEMP_FAILURE_RETRY(call());
  if (count < 0) refuse_unreadable();
  return count;
}

[[noreturn]] void refuse_to_spool(const std::string& cause) {
  throw InputError("needs room in the temporary folder (" + cause +
                   "); set TMPDIR to a folder that has it");
}

/// A pipe that has been drained gives nothing more, so it stands for what it gave before.
std::shared_ptr<const InputFile> standard_input(std::shared_ptr<const InputFile> copy,
                                                ino_t inode) {
  static std::mutex mutex;
  static std::pair<std::shared_ptr<const InputFile>, ino_t> last;
  const std::scoped_lock lock(mutex);
  if (!last.first || last.second != inode || copy->size() > 0) last = {std::move(copy), inode};
  return last.first;
}

}  // namespace

std::shared_ptr<const InputFile> InputFile::open(const std::string& path) {
  const int descriptor = path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                                     : ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) refuse_unreadable();
  auto file = std::make_unique<OpenFile>(descriptor, path);
  struct stat status {};
  if (fstat(descriptor, &status) != 0) refuse_unreadable();
  if (S_ISREG(status.st_mode) && status.st_size > 0 && lseek(descriptor, 0, SEEK_CUR) == 0) {
    return std::make_shared<InputFile>(std::move(file), status.st_size, /*is_copy=*/false);
  }
  std::string block(block_bytes, '\0');
  const auto copy = Spool::copy_of([&] {
    const auto call = [&] { return ::read(descriptor, block.data(), block.size()); };
    return std::string_view(block.data(), bytes_read(call));
  });
  return path == "-" ? standard_input(copy, status.st_ino) : copy;
}

std::string InputFile::read(std::size_t offset, std::size_t length) const {
  std::string bytes(length, '\0');
  std::size_t done = 0;
  const auto call = [&] {
    return pread(file_->descriptor(), &bytes[done], length - done,
                 static_cast<off_t>(offset + done));
  };
  while (const std::size_t count = done < length ? bytes_read(call) : 0) done += count;
  bytes.resize(done);
  return bytes;
}

Stream InputFile::stream() const {
  return [this]() -> Blocks {
    return [this, block = std::string(), offset = std::size_t{0}]() mutable -> std::string_view {
      block = read(offset, block_bytes);
      offset += block.size();
      return block;
    };
  };
}

std::shared_ptr<const Bytes> InputFile::map() const {
  try {
    auto bytes = std::make_shared<const Bytes>(file_->descriptor(), size_, is_copy_);
    if (!is_copy_) mapped_ = bytes;
    return bytes;
  } catch (const Unmappable&) {
    if (is_copy_) throw;
    return Spool::copy_of(stream()())->map();
  }
}

std::shared_ptr<const InputFile> Spool::copy_of(const Blocks& blocks) {
  Spool spool;
  for (std::string_view block; !(block = blocks()).empty();) spool.append(block);
  return spool.finish();
}

void Spool::flush_to_disk() {
  if (!file_) {
    std::error_code error;
    const std::filesystem::path folder = std::filesystem::temp_directory_path(error);
    if (error) refuse_to_spool(error.message());
    std::string name = folder / "sublis-XXXXXX";
    const int descriptor = mkostemp(name.data(), O_CLOEXEC);
    if (descriptor < 0) refuse_to_spool(folder.string() + ": " + system_problem());
    unlink(name.c_str());
    file_ = std::make_unique<OpenFile>(descriptor, folder);
    room_ = std::filesystem::space(folder, error).available / 10 * 9;
  }
  if (size_ + buffer_.size() > room_) refuse_to_spool("it would fill the disk");
  flush();
}

void Spool::flush() {
  try {
    file_->write(buffer_);
  } catch (const std::system_error& error) {
    refuse_to_spool(error.what());
  }
  size_ += buffer_.size();
  buffer_.clear();
}

std::shared_ptr<const InputFile> Spool::finish() {
  if (!file_) file_ = std::make_unique<OpenFile>(memfd_create("sublis", MFD_CLOEXEC), "memory");
  flush();
  return std::make_shared<InputFile>(std::move(file_), size_, /*is_copy=*/true);
}

}  // namespace sublis::detail
