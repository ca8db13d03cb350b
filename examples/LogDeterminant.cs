using MathNet.Numerics.LinearAlgebra;
using static Jets.JetMath;

namespace Jets.Examples;

/// <summary>
/// Riemannian Monte Carlo takes the Hessian H of its potential for a metric, and needs the gradient of log det H at each step.
/// That is ∇Tr(MH) with M = H⁻¹ held fixed, which costs one sweep for each variable and never forms the third derivatives.
/// </summary>
internal static class LogDeterminant
{
    public static void Run()
    {
        // Poisson counts with log-rates x₀, x₁, x₂ and their sum.
        var potential =
            Smooth.Function(3, x => Exp(x[0]) + Exp(x[1]) + Exp(x[2]) + Exp(x[0] + x[1] + x[2]) - 4 * x[0] - 2 * x[1] - 3 * x[2]);
        double[] point = [0.3, -0.5, 0.8];

        var here = potential.At(point);
        var inverse = CreateMatrix.DenseOfArray(here.Hessian().ToMatrix()).Inverse();
        var gradient = here.HessianTrace(inverse.ToArray()).Gradient;

        // With s = Σ xᵢ, det H = eˢ·(1 + Σ e^(s − xᵢ)).
        var others = Array.ConvertAll(point, x => Math.Exp(point.Sum() - x));
        for (var i = 0; i < point.Length; i++)
            Report.Compare($"slope of log det H by x{i}", gradient[i], 1 + (others.Sum() - others[i]) / (1 + others.Sum()), 1e-13);
    }
}
