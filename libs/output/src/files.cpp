#include "output/files.hpp"

#include <cerrno>
#include <fstream>
#include <system_error>

#include "descriptor.hpp"
#include "zflow/core/errors.hpp"

namespace zflow::output {
namespace {

namespace fs = std::filesystem;

bool write_all(const Descriptor& file, std::string_view bytes) {
  if (file.get() < 0) return false;
  while (!bytes.empty()) {
    const ssize_t written = ::write(file.get(), bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) return false;
    if (written > 0) bytes.remove_prefix(written);
  }
  return true;
}

std::system_error write_error(const fs::path& file, int cause) {
  return {cause, std::generic_category(), "cannot write " + file.string()};
}

}  // namespace

void write_file(const fs::path& file, std::string_view bytes, Durability durability) {
  const fs::path partial = fs::path(file) += partial_suffix;
  Descriptor out(partial, O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW);
  if (!write_all(out, bytes) || (durability == Durability::on_disk && ::fsync(out.get()) != 0) ||
      !out.close() || ::rename(partial.c_str(), file.c_str()) != 0) {
    const int cause = errno;
    ::unlink(partial.c_str());
    throw write_error(file, cause);
  }
}

void append_file(const fs::path& file, std::string_view bytes) {
  Descriptor out(file, O_WRONLY | O_CREAT | O_APPEND);
  if (out.get() < 0) throw write_error(file, errno);
  const off_t size = ::lseek(out.get(), 0, SEEK_END);
  if (!write_all(out, bytes) || !out.close()) {
    const int cause = errno;
    std::error_code ignored;
    fs::resize_file(file, size, ignored);
    throw write_error(file, cause);
  }
}

std::string read_file(const fs::path& file) {
  std::error_code error;
  const auto size = fs::file_size(file, error);
  if (error) throw InputError("cannot read " + file.string() + ": " + error.message());
  std::string bytes(size, '\0');
  if (!std::ifstream(file, std::ios::binary).read(bytes.data(), std::ssize(bytes))) {
    throw InputError("cannot read " + file.string() + ": " +
                     std::generic_category().message(errno));
  }
  return bytes;
}

}  // namespace zflow::output
