#include "subgrid/front.hpp"

namespace zflow::coupling {

Front::Front(const interface::Curve& curve) : period(curve.period), mirror(curve.mirror) {
  read_nodes(curve);
  circulation.resize(x.size() - 1);
  for (std::size_t k = 0; k < circulation.size(); ++k) {
    const double next = curve.vorticity[(k + 1) % curve.size()];
    circulation[k] = (curve.vorticity[k] + next) / 2 * curve.spacing();
  }
}

void Front::read_nodes(const interface::Curve& curve) {
  const auto count = static_cast<std::ptrdiff_t>(mirror ? curve.size() / 2 + 1 : curve.size());
  x.assign(curve.x.begin(), curve.x.begin() + count);
  y.assign(curve.y.begin(), curve.y.begin() + count);
  if (mirror) return;
  x.push_back(x.front() + period);
  y.push_back(y.front());
}

void Front::write(interface::Curve& curve) const {
  for (auto* values : {&curve.x, &curve.y, &curve.vorticity}) values->resize(whole());
  const double per_spacing = 1 / curve.spacing();
  for (int k = 0; k < whole(); ++k) {
    const Point point = node(k);
    curve.x[k] = point.x;
    curve.y[k] = point.y;
    curve.vorticity[k] = (circulation_at(k - 1) + circulation_at(k)) / 2 * per_spacing;
  }
}

void Front::close() {
  if (!mirror) {
    x.back() = x.front() + period;
    y.back() = y.front();
    return;
  }
  for (double& position : x) {
    if (position > 0) position = -position;
    if (position < -period / 2) position = -period - position;
  }
  x.front() = -period / 2;
  x.back() = 0;
}

}  // namespace zflow::coupling
