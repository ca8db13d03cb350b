using MathNet.Numerics;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Optimization;
using static Jets.JetMath;

namespace Jets.Examples;

/// <summary>Fits a gamma distribution by maximum likelihood: Math.NET's Newton method, on our gradient and Hessian.</summary>
internal static class NewtonFit
{
    private static readonly double[] Waits = [1.9, 0.7, 3.4, 2.2, 5.1, 1.3, 2.8, 0.9, 4.0, 2.5];

    public static void Run()
    {
        // The variables are the logarithms of the shape and the rate, so no step can leave the domain.
        var loss = Smooth.Function(2, x =>
        {
            var (shape, rate) = (Exp(x[0]), Exp(x[1]));
            return Waits.Select(wait => LogGamma(shape) - shape * x[1] - (shape - 1) * Log(wait) + rate * wait).Aggregate((a, b) => a + b);
        }).Compile();

        var objective = ObjectiveFunction.GradientHessian(x =>
        {
            var partials = loss.Hessian(x.ToArray());
            return (partials.Value, CreateVector.Dense(partials.Gradient()), CreateMatrix.DenseOfArray(partials.ToMatrix()));
        });
        var result =
            new NewtonMinimizer(gradientTolerance: 1e-11, maximumIterations: 50).FindMinimum(objective, CreateVector.Dense([1.0, 0.0]));

        var (shape, rate) = (Math.Exp(result.MinimizingPoint[0]), Math.Exp(result.MinimizingPoint[1]));
        Report.Line("iterations", result.Iterations);
        Report.Line("shape and rate", $"{shape:F6}, {rate:F6}");
        Report.Compare("fitted mean", shape / rate, Waits.Average(), 1e-10);
        Report.Compare("fitted mean logarithm", SpecialFunctions.DiGamma(shape) - Math.Log(rate), Waits.Average(Math.Log), 1e-10);
    }
}
