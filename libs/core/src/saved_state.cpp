#include "zflow/core/saved_state.hpp"

#include "zflow/core/errors.hpp"

namespace zflow {

const std::vector<double>& saved_array(const SavedState& saved, const std::string& name) {
  const auto found = saved.find(name);
  if (found == saved.end()) throw InputError("the saved state has no array '" + name + "'");
  return found->second;
}

const std::vector<double>& saved_array(const SavedState& saved, const std::string& name,
                                       std::size_t size) {
  const auto& array = saved_array(saved, name);
  if (array.size() != size) {
    throw InputError("the saved array '" + name + "' holds " + std::to_string(array.size()) +
                     " values where this problem needs " + std::to_string(size));
  }
  return array;
}

}  // namespace zflow
