namespace Jets.Algebra;

/// <summary>y = aᵇ: a·y′ = b·y·a′ for a constant exponent, and y′ = y·(b·log a)′ otherwise.</summary>
internal sealed class Power() : BinaryPrimitive("pow")
{
    /// <summary>Whole exponents up to this are multiplied out. Beyond it the roundings of the squarings would show.</summary>
    public const int MostMultipliedOut = 64;

    public override Jet<T> Of<T>(Jet<T> a, Jet<T> b)
    {
        Jet<T>.CommonRing(a, b);
        if (Scalar.IsSymbolic<T>())
            return Substituted(a, b);
        if (b.IsConstant && T.IsInteger(b.Value) && b.Value >= T.Zero && b.Value <= Scalar.Whole<T>(MostMultipliedOut))
            return a.Power(int.CreateChecked(b.Value));
        // The recurrence scales the value, so it cannot start from one that is zero or has underflowed.
        var value = Of(a.Value, b.Value);
        return T.IsZero(value) || T.IsSubnormal(value) || T.IsZero(a.Value) ? Substituted(a, b) : base.Of(a, b);
    }

    /// <summary>The coefficient of δaⁱ is C(b, i)·a^(b−i), which is right at a = 0 too. The terms in δb expand that in b.</summary>
    public override Expansion<T> Expansion<T>(Operands varying, int order)
    {
        var layout = LocalJet.Layout<T>(varying, order);
        var byExponent = varying.HasFlag(Operands.Second) ? order : 0;
        var (binomial, logarithms) = (new T[byExponent + 1], new T[byExponent + 1]);
        return (a, b) =>
        {
            for (var j = 0; j <= byExponent; j++)
            {
                binomial[j] = j == 0 ? T.One : T.Zero;
                logarithms[j] = j == 0 ? T.One : logarithms[j - 1] * T.Log(a) / Scalar.Whole<T>(j);
            }

            for (var i = 0; i <= (varying.HasFlag(Operands.First) ? order : 0); i++)
            {
                var exponent = b - Scalar.Whole<T>(i);
                for (var j = i == 0 ? 1 : 0; j <= Math.Min(byExponent, order - i); j++)
                {
                    var at = varying == Operands.Both ? (i + j) * (i + j + 1) / 2 + j - 1 : i + j - 1;
                    layout[at] = layout[at] with { Coefficient = Coefficient(a, exponent, binomial, logarithms, j) };
                }

                // C(b + δb, i + 1) = C(b + δb, i)·(b − i + δb)/(i + 1).
                for (var j = byExponent; j >= 0; j--)
                    binomial[j] = Scalar.MultiplyAdd(binomial[j], exponent, j > 0 ? binomial[j - 1] : T.Zero) / Scalar.Whole<T>(i + 1);
            }

            return layout;
        };
    }

    protected override T Value<T>(T a, T b) => T.Pow(a, b);

    protected override Series<T> Develop<T>(Series<T> a, Series<T> b)
    {
        var exponent = b.IsConstant ? null : b * Primitive.Log.Of(a);
        var y = Recurrence<T>.From(a.Network, () => Of(a.Terms[0], b.Terms[0]));
        using var scope = a.Network.BuildingSlope();
        return exponent is null ? y.Obeys(a, (b * y, a)) : y.Obeys(null, (y, exponent));
    }

    private static T Coefficient<T>(T a, T exponent, T[] binomial, T[] logarithms, int j) where T : IFloatingPointIeee754<T>
    {
        var factor = T.Zero;
        for (var n = 0; n <= j; n++)
            factor = Scalar.MultiplyAdd(binomial[j - n], logarithms[n], factor);
        // Two zeros are exact: a whole power has no higher terms, and 0ᵇ·log 0 tends to 0 for b > 0.
        var vanishes = j == 0 ? Piecewise.Equal(factor, T.Zero) : Piecewise.Equal(a, T.Zero) * Piecewise.Less(T.Zero, exponent);
        if (!Scalar.IsSymbolic<T>() && vanishes == T.One)
            return T.Zero;
        var power = T.Pow(a, exponent);
        if (!Scalar.IsSymbolic<T>())
            return T.IsNaN(vanishes) ? vanishes : factor * power;

        // A recording may be differentiated again, so its zeros must not be flat: they vanish only at this point.
        // Where the product is 0·∞, a root stands in for it, which is zero and has no finite derivative where it has none.
        if (j > 0)
            return Piecewise.Select(vanishes, T.Pow(a, T.Ceiling(exponent) - T.One / Scalar.Whole<T>(2)), factor * power);
        var isInfinite = Piecewise.Select(
            Piecewise.Equal(a, T.Zero), Piecewise.Less(exponent, T.Zero), Piecewise.Equal(T.One / power, T.Zero));
        return Piecewise.Select(Piecewise.Select(vanishes, isInfinite, T.Zero), T.Sqrt(factor), factor * power);
    }
}
