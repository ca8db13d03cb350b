using System.Runtime.CompilerServices;
using static Jets.JetMath;
using static Jets.Testing.ProgramFeatures;

namespace Jets.Testing;

/// <summary>A formula in two operands a and b and a constant k. Each has a value for all of them.</summary>
internal sealed record ProgramOperation(
    ProgramFeatures Needs, int Weight, Func<Expr, Expr, Expr, Expr> Apply, [CallerArgumentExpression(nameof(Apply))] string Source = "")
{
    public static ProgramOperation[] Catalog { get; } =
    [
        new(None, 6, (a, b, _) => a + b),
        new(None, 6, (a, b, _) => a - b),
        new(None, 12, (a, b, _) => a * b),
        new(None, 6, (a, b, k) => k * a + b),
        new(None, 3, (a, _, k) => k - a),
        new(None, 3, (a, _, _) => -a),
        new(None, 3, (a, _, _) => a * a),
        new(None, 2, (a, _, _) => Pow(a, 3)),
        new(Division, 6, (a, b, _) => a / (1 + b * b)),
        new(Division, 2, (a, _, k) => k / (-2 - a * a)),
        new(Division, 2, (a, _, _) => a / 3),
        new(Division, 2, (a, b, _) => 0.1m * a - b),
        new(Division, 2, (a, _, _) => Pow(-1 - a * a, -3)),
        new(Functions, 4, (a, _, _) => Exp(a)),
        new(Functions, 4, (a, _, _) => Log(0.5 + a * a)),
        new(Functions, 4, (a, _, _) => Sin(a)),
        new(Functions, 4, (a, _, _) => Cos(a)),
        new(Functions, 2, (a, _, _) => Sqrt(1 + a * a)),
        new(Functions, 2, (a, _, _) => Pow(0.25 + a * a, -1.5)),
        new(Functions, 1, (a, b, _) => Pow(2 + Sin(a), b)),
        new(Functions, 1, (a, _, _) => Tanh(a)),
        new(Functions, 1, (a, _, _) => Atan(a)),
        new(Functions, 1, (a, _, _) => Asinh(a)),
        new(Functions, 1, (a, _, _) => Erf(a)),
        new(Functions, 1, (a, _, _) => Sigmoid(a)),
        new(Functions, 1, (a, _, _) => Softplus(a)),
        new(Functions, 1, (a, _, _) => Sinc(a)),
        new(Functions, 1, (a, _, _) => LogGamma(3 + a * a)),
        new(Functions, 1, (a, b, _) => Atan2(a, 1 + b * b)),
        new(Functions, 1, (a, b, _) => Hypot(a, 1 + b * b)),
        new(Functions, 1, (a, b, _) => LogAddExp(a, b)),
        new(Kinks, 3, (a, _, _) => Abs(a)),
        new(Kinks, 2, (a, b, _) => Min(a, b)),
        new(Kinks, 2, (a, _, k) => Max(a, k)),
        new(Kinks, 1, (a, b, _) => Floor(a) * b),
        new(Kinks, 1, (a, b, _) => Mod(a, 1 + b * b)),
        new(Kinks, 3, (a, b, k) => Select(Less(a, k), a * b, a - b)),

        // The side that is not taken has no value or no derivative, and must do no harm.
        new(Kinks | Division, 2, (a, b, _) => Select(Less(0.5, a), b / Max(a, 0), b * b)),
        new(Kinks | Functions, 2, (a, b, _) => Select(Less(0.25, a), Sqrt(a) * b, b)),
        new(Branches, 4, (a, b, _) => a < b ? a * b : a - b),
        new(Branches, 2, (a, b, k) => a >= k ? a * a : b),
        new(Branches, 2, (a, b, _) => Doubled(a, b)),
    ];

    public string Formula => Source[(Source.IndexOf("=> ", StringComparison.Ordinal) + 3)..];

    public bool ReadsSecond { get; } = Source.StartsWith("(a, b", StringComparison.Ordinal);

    /// <summary>A loop whose length depends on the point.</summary>
    private static Expr Doubled(Expr a, Expr b)
    {
        for (var round = 0; round < 3 && a * a < 2; round++)
            a = 2 * a + b;
        return a;
    }
}
