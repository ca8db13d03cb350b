using Jets.Cli.Formulas;

namespace Jets.Cli.Terms;

/// <summary>A formula whose names are resolved and whose functions are written out. Terms are shared, and compared by identity.</summary>
internal abstract class Term
{
    public virtual Term[] Operands => [];

    public static Term Of(Func<Expr[], Expr> apply, params Term[] operands) => Array.TrueForAll(operands, operand => operand is Constant)
        ? new Constant(apply(Array.ConvertAll(operands, operand => ((Constant)operand).Value)))
        : new Operation(apply, operands);
}

internal sealed class Constant(Expr value) : Term
{
    public Expr Value { get; } = value;
}

/// <summary>One of the values that a <see cref="Tape"/> is run on.</summary>
internal sealed class Slot(int index) : Term
{
    public int Index { get; } = index;
}

internal sealed class Operation(Func<Expr[], Expr> apply, Term[] operands) : Term
{
    public Func<Expr[], Expr> Apply { get; } = apply;

    public override Term[] Operands { get; } = operands;
}

/// <summary>A named term. It can be used before it is defined, so definitions may come in any order.</summary>
internal sealed class Quantity(Name name) : Term
{
    private readonly Term[] _definition = new Term[1];

    public Name Name { get; } = name;

    public override Term[] Operands => _definition;

    public void Define(Term definition) => _definition[0] = definition;
}
