// DACE on the ring workloads of docs/performance.md.
#include <dace/dace.h>

#include "timing.hpp"

using DACE::AlgebraicVector;
using DACE::DA;

// exp(sum_i x_i / (i + shift)), i from 1: every coefficient is non-zero.
static DA dense(int variables, double shift)
{
    DA sum = 0.;
    for (int i = 1; i <= variables; ++i) sum += DA(i) / (i + shift);
    return sum.exp();
}

static void run(int variables, int order, bool maps)
{
    DA::init(order, variables);
    DA::setEps(0);
    const std::string ring = "/" + std::to_string(variables) + "x" + std::to_string(order);
    const std::vector<double> probe(variables, 0.25);
    const DA a = dense(variables, 1), b = dense(variables, 2);
    DA c;
    const auto time = [&](const char *name, auto &&operation) {
        const double seconds = median_seconds(operation);
        report("dace", "ring/" + std::string(name) + ring, seconds, c.eval(probe));
    };
    time("mul", [&] { c = a * b; });
    time("div", [&] { c = a / b; });
    time("exp", [&] { c = a.exp(); });
    time("sin", [&] { c = a.sin(); });
    if (!maps) return;
    AlgebraicVector<DA> map(variables);
    for (int i = 0; i < variables; ++i) map[i] = DA(i + 1) + (dense(variables, i + 1) - 1.) / 4.;
    time("compose", [&] { c = map.eval(map)[0]; });
    time("invert", [&] { c = map.invert()[0]; });
}

int main() { run(1, 20, true), run(2, 10, true), run(3, 6, true), run(6, 5, true), run(6, 10, false), run(12, 4, false); }
