#include "frame.hpp"

namespace zflow::output {
namespace {

/// Averages blocks of cells, if there are too many.
void shade_density(Frame& frame, const scenario::Snapshot& snapshot, int max_cells) {
  const std::vector<double>& density = snapshot.fields.front().values;
  for (const double value : density) frame.density.include(value);
  frame.height = {snapshot.bottom, snapshot.top};

  const double shrink = std::min(1.0, std::sqrt(1.0 * max_cells / snapshot.nx / snapshot.ny));
  frame.nx = std::clamp(static_cast<int>(shrink * snapshot.nx), 1, max_cells);
  frame.ny = std::clamp(static_cast<int>(shrink * snapshot.ny), 1, max_cells / frame.nx);
  const auto column_edge = [&](long column) { return column * snapshot.nx / frame.nx; };
  const auto row_edge = [&](long row) { return row * snapshot.ny / frame.ny; };
  for (int row = 0; row < frame.ny; ++row) {
    for (int column = 0; column < frame.nx; ++column) {
      double sum = 0, count = 0;
      for (long j = row_edge(row); j < row_edge(row + 1); ++j) {
        for (long i = column_edge(column); i < column_edge(column + 1); ++i, ++count) {
          sum += density[j * snapshot.nx + i];
        }
      }
      const double shade = frame.density.fraction(sum / count);
      frame.shades += static_cast<char>(shade > 0 ? std::lround(255 * std::min(shade, 1.0)) : 0);
    }
  }
}

}  // namespace

Path outline(const std::vector<double>& x, const std::vector<double>& y,
             const std::vector<double>& piece, double period) {
  Path path;
  for (std::size_t first = 0, k = 0; k < x.size(); ++k) {
    path.add(x[k], y[k]);
    if (k + 1 < x.size() && (piece.empty() || piece[k + 1] == piece[k])) continue;
    // A sheet always runs one period to the right; a piece of contour may also close or run left.
    const double turns = piece.empty() || period == 0 ? 1 : std::round((x[k] - x[first]) / period);
    path.add(x[first] + turns * period, y[first]);
    path.add_gap();
    first = k + 1;
  }
  return path;
}

Path outline(const scenario::Snapshot& snapshot) {
  const auto& curve = snapshot.curve;
  const auto piece = std::ranges::find(curve, "piece", &scenario::NamedArray::name);
  return outline(curve.at(0).values, curve.at(1).values,
                 piece == curve.end() ? std::vector<double>() : piece->values, snapshot.period);
}

Frame make_frame(const scenario::Snapshot& snapshot, int max_cells, int max_points) {
  Frame frame;
  frame.time = snapshot.time;
  frame.period = snapshot.period;
  const Path whole = outline(snapshot);
  Range across;
  for (const double x : whole.x) across.include(x);
  frame.curve = thin(whole, 5e-5 * across.span(), max_points);
  if (!snapshot.fields.empty()) shade_density(frame, snapshot, max_cells);
  return frame;
}

}  // namespace zflow::output
