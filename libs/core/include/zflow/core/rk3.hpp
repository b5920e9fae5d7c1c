#pragma once

#include <memory>
#include <span>
#include <vector>

namespace zflow {

/// Shu and Osher's third-order strong-stability-preserving Runge-Kutta method. Its stages are at
/// t, t + dt and t + dt/2, in that order, with weights 1/6, 1/6 and 2/3.
class Rk3 {
 public:
  Rk3();
  Rk3(Rk3&&) noexcept;
  Rk3& operator=(Rk3&&) noexcept;
  ~Rk3();

  /// Advances d(state)/dt = f, where `rate(state, time, out)` writes f to `out`, given as spans.
  /// Allocates only when the state has grown. If `rate` throws, `state` is unchanged.
  template <class Rate>
  void step(Rate rate, std::vector<double>& state, double time, double dt) {
    const auto call = [](void* context, std::span<const double> in, double t,
                         std::span<double> out) { (*static_cast<Rate*>(context))(in, t, out); };
    advance(call, &rate, state, time, dt);
  }

 private:
  using Call = void (*)(void*, std::span<const double>, double, std::span<double>);
  void advance(Call call, void* context, std::vector<double>& state, double time, double dt);

  struct Stepper;
  std::unique_ptr<Stepper> stepper_;
};

}  // namespace zflow
