#pragma once

#include "zflow/gasdyn/field.hpp"

namespace zflow::gasdyn {

inline double sign_of(Parity parity) { return parity == Parity::even ? 1.0 : -1.0; }

/// Working outwards lets a row narrower than the margin copy from margin cells already filled.
inline void fill_side_margins(double* row, int columns, bool mirror, double sign) {
  if (mirror) {
    for (int k = 0; k < Field::margin; ++k) {
      row[-1 - k] = sign * row[k];
      row[columns + k] = sign * row[columns - 1 - k];
    }
  } else {
    for (int k = 0; k < Field::margin; ++k) {
      row[-1 - k] = row[columns - 1 - k];
      row[columns + k] = row[k];
    }
  }
}

}  // namespace zflow::gasdyn
