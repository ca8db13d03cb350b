// GTPSA (from MAD-NG) on the ring workloads of docs/performance.md. It writes into preallocated results.
#include "timing.hpp"

extern "C" {
#define restrict __restrict__
#include "mad_desc.h"
#include "mad_tpsa.h"
}

static void run(int variables, int order, bool maps)
{
    const desc_t *descriptor = mad_desc_newv(variables, order);
    const auto fresh = [&] { return mad_tpsa_newd(descriptor, order); };
    // exp(sum_i x_i / (i + shift)), i from 1: every coefficient is non-zero.
    const auto dense = [&](double shift) {
        tpsa_t *sum = fresh(), *result = fresh();
        for (int i = 1; i <= variables; ++i) mad_tpsa_seti(sum, i, 0, 1 / (i + shift));
        mad_tpsa_exp(sum, result);
        return result;
    };
    const std::string ring = "/" + std::to_string(variables) + "x" + std::to_string(order);
    const std::vector<double> probe(variables, 0.25);
    const tpsa_t *a = dense(1), *b = dense(2);
    tpsa_t *c = fresh();
    const auto time = [&](const char *name, auto &&operation) {
        const double seconds = median_seconds(operation);
        const tpsa_t *result = c;
        double check;
        mad_tpsa_eval(1, &result, variables, probe.data(), &check);
        report("gtpsa", "ring/" + std::string(name) + ring, seconds, check);
    };
    time("mul", [&] { mad_tpsa_mul(a, b, c); });
    time("div", [&] { mad_tpsa_div(a, b, c); });
    time("exp", [&] { mad_tpsa_exp(a, c); });
    time("sin", [&] { mad_tpsa_sin(a, c); });
    if (!maps) return;
    std::vector<const tpsa_t *> map;
    std::vector<tpsa_t *> out;
    for (int i = 1; i <= variables; ++i) {
        tpsa_t *component = dense(i);
        mad_tpsa_seti(component, 0, 0, 0);
        mad_tpsa_scl(component, 0.25, component);
        mad_tpsa_seti(component, i, 1, 1);
        map.push_back(component);
        out.push_back(i == 1 ? c : fresh());
    }
    time("compose", [&] { mad_tpsa_compose(variables, map.data(), variables, map.data(), out.data()); });
    time("invert", [&] { mad_tpsa_minv(variables, map.data(), variables, out.data()); });
}

int main() { run(1, 20, true), run(2, 10, true), run(3, 6, true), run(6, 5, true), run(6, 10, false), run(12, 4, false); }
