#pragma once

#include <stdexcept>
#include <string>

namespace zflow {

/// The request cannot be carried out as given. Nothing has been changed or written.
class InputError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The solution has stopped making sense, or has left the region where it can be computed.
class Breakdown : public std::runtime_error {
 public:
  /// `fault` names the quantity ("the pressure is negative"); `advice` says what to try.
  Breakdown(double time, double x, double y, const std::string& fault, const std::string& advice);

  double time() const { return time_; }
  double x() const { return x_; }
  double y() const { return y_; }

 private:
  double time_, x_, y_;
};

}  // namespace zflow
