#include "zflow/core/errors.hpp"

#include <sstream>

namespace zflow {
namespace {

std::string describe(double time, double x, double y, const std::string& fault,
                     const std::string& advice) {
  std::ostringstream text;
  text << "at t = " << time << ", near (x, y) = (" << x << ", " << y << "): " << fault << ". "
       << advice;
  return text.str();
}

}  // namespace

Breakdown::Breakdown(double time, double x, double y, const std::string& fault,
                     const std::string& advice)
    : std::runtime_error(describe(time, x, y, fault, advice)), time_(time), x_(x), y_(y) {}

}  // namespace zflow
