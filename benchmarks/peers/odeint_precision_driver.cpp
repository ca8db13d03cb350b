// Boost.Odeint's Runge-Kutta-Fehlberg 7(8) over a range of tolerances, for the work-precision plot.
#include <array>
#include <boost/numeric/odeint.hpp>

#include "ode_problems.hpp"
#include "timing.hpp"

template <class P> void run()
{
    namespace ode = boost::numeric::odeint;
    using State = std::array<double, P::size>;
    const auto start = P::start();
    for (const std::string text : {"1e-5", "1e-7", "1e-9", "1e-11", "1e-13", "1e-15"}) {
        const double tolerance = std::stod(text);
        State y;
        const double seconds = median_seconds([&] {
            std::copy(start.begin(), start.end(), y.begin());
            ode::integrate_adaptive(ode::make_controlled<ode::runge_kutta_fehlberg78<State>>(tolerance, tolerance),
                                    [](const State &s, State &d, double) { P::rhs(s, d); }, y, 0., P::end, 1e-3);
        });
        report("odeint rkf78", std::string("precision/") + P::name + "/" + text, seconds, y[0]);
    }
}

int main() { run<Pendulum>(), run<Arenstorf>(), run<Pleiades>(); }
