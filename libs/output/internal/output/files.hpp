#pragma once

#include <filesystem>
#include <string>
#include <string_view>

/// Every failure to write throws std::system_error, naming the file.
namespace zflow::output {

/// Ends the name of a file while it is being written.
inline constexpr std::string_view partial_suffix = ".partial";

enum class Durability {
  /// Survives the end of the process.
  cached,
  /// Survives a power cut.
  on_disk
};

/// Replaces the file in one move: a reader, or a crash, finds the old bytes or the new.
void write_file(const std::filesystem::path& file, std::string_view bytes,
                Durability durability = Durability::cached);

/// Adds to the end of the file; if that fails, nothing is added.
void append_file(const std::filesystem::path& file, std::string_view bytes);

/// Throws InputError if the file cannot be read.
std::string read_file(const std::filesystem::path& file);

}  // namespace zflow::output
