using static Jets.JetMath;

namespace Jets.Cli.Formulas;

/// <summary>A binary operator. Truth is 1 or 0, and any number but 0 counts as true.</summary>
internal sealed record Operator(string Symbol, Precedence Precedence, Func<Expr[], Expr> Apply)
{
    public static readonly Operator Plus = new("+", Precedence.Sum, x => x[0] + x[1]);

    /// <summary>Each symbol stands before those that it begins with.</summary>
    public static readonly Operator[] All =
    [
        Plus,
        new("-", Precedence.Sum, x => x[0] - x[1]),
        new("**", Precedence.Power, x => Pow(x[0], x[1])),
        new("^", Precedence.Power, x => Pow(x[0], x[1])),
        new("*", Precedence.Product, x => x[0] * x[1]),
        new("/", Precedence.Product, x => x[0] / x[1]),
        new("<=", Precedence.Comparison, x => LessOrEqual(x[0], x[1])),
        new(">=", Precedence.Comparison, x => GreaterOrEqual(x[0], x[1])),
        new("==", Precedence.Comparison, x => Equal(x[0], x[1])),
        new("!=", Precedence.Comparison, x => 1 - Equal(x[0], x[1])),
        new("<", Precedence.Comparison, x => Less(x[0], x[1])),
        new(">", Precedence.Comparison, x => Greater(x[0], x[1])),
        new("&&", Precedence.And, Both),
        new("&", Precedence.And, Both),
        new("||", Precedence.Or, Either),
        new("|", Precedence.Or, Either),
    ];

    private static Expr Both(Expr[] x) => Select<Expr>(x[0], Select<Expr>(x[1], 1, 0), 0);

    private static Expr Either(Expr[] x) => Select<Expr>(x[0], 1, Select<Expr>(x[1], 1, 0));
}
