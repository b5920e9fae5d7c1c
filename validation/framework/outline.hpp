#pragma once

#include <vector>

#include "zflow/scenario/snapshot.hpp"

namespace zflow::validation {

/// An interface as straight segments from point to point. A NaN separates two pieces.
struct Outline {
  std::vector<double> x, y;
};

/// The snapshot's curve, with the segment that completes its period or closes it.
Outline outline(const scenario::Snapshot& snapshot);

/// An outline of the right half, and its image in x = 0.
Outline mirrored(const Outline& half);

/// The distance from a point of one outline to the other, averaged by length along both. Both
/// repeat with `period` in x, unless that is 0.
double mean_distance(const Outline& first, const Outline& second, double period);

/// The largest angle, in radians, that the tangent makes with the x axis, followed along the
/// first piece. Past π/2 the interface overhangs; past π it has begun to roll up.
double largest_turn(const Outline& outline);

}  // namespace zflow::validation
