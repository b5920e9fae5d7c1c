#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

namespace zflow {

/// Named arrays from which a solver continues with the same bytes as if it had never stopped.
/// Names carry their owner, as in "gas.state", and are part of the checkpoint format.
using SavedState = std::map<std::string, std::vector<double>>;

/// The array `name`. Throws InputError if it is missing.
const std::vector<double>& saved_array(const SavedState& saved, const std::string& name);

/// The array `name`. Throws InputError if it is missing or does not hold `size` values.
const std::vector<double>& saved_array(const SavedState& saved, const std::string& name,
                                       std::size_t size);

}  // namespace zflow
