#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace zflow::output {

using Columns = std::map<std::string, std::vector<double>>;

/// The columns of a CSV file as zflow writes them: a row of names, then rows of numbers. Throws
/// InputError with the file and line of a fault.
Columns read_columns(const std::filesystem::path& file);

/// The highest and lowest point of an interface, at increasing times.
struct Tips {
  std::vector<double> time{}, y_max{}, y_min{};
};

/// From the columns t, y_max and y_min of a history or a reference. Throws InputError.
Tips read_tips(const std::filesystem::path& file);

/// Linear interpolation in increasing `times`, holding the end values beyond them.
double value_at(const std::vector<double>& times, const std::vector<double>& values, double time);

/// The largest difference in y_max or y_min over the times that both cover, divided by the
/// reference's final y_max − y_min. Where the times differ, the more finely sampled of the two is
/// interpolated. NaN if they share no time, or if a value is NaN.
double tip_error(const Tips& run, const Tips& reference);

}  // namespace zflow::output
