// The scalar functions of docs/performance.md, generic in the scalar type.
#pragma once
#include <cmath>
#include <vector>

// A fixed sequence spread over [-0.5, 0.5), the same in every language.
inline double spread(long i) { return (i * i * 7919 + i * 104729) % 1009 / 1009. - 0.5; }

inline std::vector<double> spread_vector(int size, long offset)
{
    std::vector<double> v(size);
    for (int i = 0; i < size; ++i) v[i] = spread(offset + i);
    return v;
}

struct Rosenbrock {
    static constexpr const char *name = "rosenbrock";
    static constexpr int size = 1000;
    static std::vector<double> point() { return spread_vector(size, 0); }
    template <class T> static T of(const std::vector<T> &x)
    {
        T sum = 0.;
        for (int i = 0; i + 1 < size; ++i) {
            const T a = x[i + 1] - x[i] * x[i], b = 1. - x[i];
            sum += 100. * a * a + b * b;
        }
        return sum;
    }
};

// Neal's funnel: minus the log density, up to a constant; x[0] is the log variance.
struct Funnel {
    static constexpr const char *name = "funnel";
    static constexpr int size = 101;
    static std::vector<double> point() { return spread_vector(size, 0); }
    template <class T> static T of(const std::vector<T> &x)
    {
        T squares = 0.;
        for (int i = 1; i < size; ++i) squares += x[i] * x[i];
        return 0.5 * (exp(-x[0]) * squares + (size - 1.) * x[0] + x[0] * x[0] / 9.);
    }
};

// Logistic regression loss over 200 rows, with labels alternating between +1 and -1.
struct Logistic {
    static constexpr const char *name = "logistic";
    static constexpr int size = 20;
    static std::vector<double> point() { return spread_vector(size, 0); }
    template <class T> static T of(const std::vector<T> &x)
    {
        static const auto rows = spread_vector(200 * size, 100);
        T loss = 0.;
        for (int r = 0; r < 200; ++r) {
            T score = 0.;
            for (int i = 0; i < size; ++i) score += rows[r * size + i] * x[i];
            loss += log(1. + exp((r % 2 ? 1. : -1.) * score));
        }
        return loss;
    }
};

// Lennard-Jones energy of 13 atoms near the sites of a cubic lattice.
struct LennardJones {
    static constexpr const char *name = "lennard-jones";
    static constexpr int size = 39;
    static std::vector<double> point()
    {
        auto x = spread_vector(size, 0);
        for (int a = 0; a < 13; ++a) {
            const int site[] = {a % 3, a / 3 % 3, a / 9};
            for (int c = 0; c < 3; ++c) x[3 * a + c] = 1.1 * site[c] + 0.1 * x[3 * a + c];
        }
        return x;
    }
    template <class T> static T of(const std::vector<T> &x)
    {
        T energy = 0.;
        for (int a = 0; a < size; a += 3)
            for (int b = a + 3; b < size; b += 3) {
                const T dx = x[a] - x[b], dy = x[a + 1] - x[b + 1], dz = x[a + 2] - x[b + 2];
                const T s = 1. / (dx * dx + dy * dy + dz * dz), s3 = s * s * s;
                energy += 4. * s3 * (s3 - 1.);
            }
        return energy;
    }
};

inline double dot(const double *a, const std::vector<double> &b, int stride = 1)
{
    double sum = 0;
    for (std::size_t i = 0; i < b.size(); ++i) sum += a[i * stride] * b[i];
    return sum;
}
