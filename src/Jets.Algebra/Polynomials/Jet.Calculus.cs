namespace Jets.Algebra;

public sealed partial class Jet<T>
{
    /// <summary>The jet of a lower order: the higher degrees are dropped.</summary>
    public Jet<T> Project(int order)
    {
        Require.Order(order);
        return order <= Ring.Order
            ? Project(Ring.WithOrder(order))
            : throw new ArgumentOutOfRangeException(
                nameof(order), $"A jet of order {Ring.Order} does not know the terms of order {order}.");
    }

    /// <summary>The jet in a ring of the same variables that keeps only some of this one's monomials.</summary>
    public Jet<T> Project(Ring ring)
    {
        ArgumentNullException.ThrowIfNull(ring);
        if (ring.Variables != Ring.Variables || ring.Order > Ring.Order
            || Enumerable.Range(0, ring.Variables).Any(v => ring.HighestPower(v) > Ring.HighestPower(v)))
        {
            throw new ArgumentException($"A jet of {Ring} cannot be projected to {ring}, which is not a part of it.", nameof(ring));
        }

        return new Jet<T>(ring, Array.ConvertAll(ring.Monomials.Within(Ring.Monomials), m => Terms[m]), Reach);
    }

    /// <summary>The partial derivative by a variable. Its order is one lower, since the top degree is then unknown.</summary>
    public Jet<T> Differentiate(int variable)
    {
        if (Ring.HighestPower(variable) == 0)
            throw new InvalidOperationException($"A jet of {Ring} holds no derivative by variable {variable}.");
        var lower = Ring.Shifted(variable, -1);
        if (IsConstant || !Reach.Includes(variable))
            return lower.Constant(T.Zero);
        var sources = lower.Monomials.Within(Ring.Monomials, Ring.Monomials.Times(0, variable));
        var powers = lower.Monomials.PowersOf(variable);
        var terms = sources.Select((source, m) => Scalar.Times(Terms[source], Scalar.Whole<T>(powers[m] + 1)));
        return new Jet<T>(lower, [.. terms], Reach with { Degree = Reach.Degree - 1 });
    }

    /// <summary>The antiderivative by a variable that vanishes where that variable does. Its order is one higher.</summary>
    public Jet<T> Integrate(int variable)
    {
        Require.Index(variable, Ring.Variables, "variable");
        var higher = Ring.Shifted(variable, +1);
        var targets = Ring.Monomials.Within(higher.Monomials, higher.Monomials.Times(0, variable));
        var powers = Ring.Monomials.PowersOf(variable);
        var terms = higher.Zeros<T>();
        for (var m = 0; m < targets.Length; m++)
            terms[targets[m]] = Scalar.Over(Terms[m], Scalar.Whole<T>(powers[m] + 1));
        return new Jet<T>(higher, terms, Reach.OfProduct(Reach, Reach.Variable(variable)));
    }
}
