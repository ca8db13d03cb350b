namespace Jets.Testing;

/// <summary>Random points, directions, jets, maps and programs for FsCheck's <c>Prop.ForAll</c>. All of them shrink.</summary>
public static class Generators
{
    private const int MostCoefficients = 300;

    /// <summary>Small, so that exact arithmetic stays quick and sums often cancel.</summary>
    private static readonly Gen<Rational> Fraction =
        Gen.Choose(-9, 9).Zip(Gen.Elements(1, 1, 2, 3, 4, 5), (top, bottom) => new Rational(top, bottom));

    /// <summary>Points whose coordinates lie between two bounds. They shrink towards short decimals.</summary>
    public static Arbitrary<double[]> Points(int variables, double lo, double hi) => Box.Cube(variables, lo, hi).ToArbitrary();

    /// <summary>Points of a box with its own bounds for each coordinate.</summary>
    public static Arbitrary<double[]> Points(ReadOnlySpan<double> lo, ReadOnlySpan<double> hi) => new Box(lo, hi).ToArbitrary();

    /// <summary>Directions with entries between −1 and 1. They shrink towards an axis.</summary>
    public static Arbitrary<double[]> Directions(int variables) => Points(variables, -1, 1);

    /// <summary>Points or directions of small fractions, for laws that hold exactly.</summary>
    public static Arbitrary<Rational[]> Fractions(int count) =>
        Arb.From(Fraction.ArrayOf(Require.Count(count, "fractions")), Shrinking.Fractions);

    /// <summary>Rings of up to 300 coefficients: long series, many variables, and some with highest powers.</summary>
    public static Arbitrary<Ring> Rings() => Arb.From(
        from variables in Gen.Elements(1, 1, 2, 2, 3, 3, 4, 5, 6, 9)
        from order in Gen.Choose(0, Enumerable.Range(0, 25).Last(order => order == 0 || Fits(variables, order)))
        from caps in Gen.OneOf(Gen.Constant(order), Gen.Choose(0, order)).ArrayOf(variables)
        from isCapped in Gen.Elements(false, false, true)
        select isCapped ? Ring.Of(variables, order, caps) : Ring.Of(variables, order),
        Smaller);

    /// <summary>Jets of a ring with small fractions as coefficients: full ones, and polynomials of a lower degree.</summary>
    public static Arbitrary<Jet<Rational>> Jets(Ring ring)
    {
        ArgumentNullException.ThrowIfNull(ring);
        return Arb.From(
            from terms in Fraction.ArrayOf(ring.Size)
            from degree in Gen.Frequency((2, Gen.Constant(ring.Order)), (1, Gen.Choose(0, ring.Order)))
            select Polynomial(ring, [.. terms.Select((term, m) => m < ring.Monomials.End(degree) ? term : 0)], degree),
            Simpler);
    }

    /// <summary>Maps with a number of outputs in a ring, whose source is the origin. <c>WithSource</c> moves it.</summary>
    public static Arbitrary<JetMap<Rational>> Maps(Ring ring, int outputs)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(outputs);
        return Arb.From(
            Jets(ring).Generator.ArrayOf(outputs).Select(components => JetMap.Of(components)),
            map => from i in Enumerable.Range(0, map.Count)
                   from simpler in Simpler(map[i])
                   select JetMap.Of(Shrinking.Replaced(map.Components, [i], _ => simpler)).WithSource([.. map.Source]));
    }

    /// <summary>Programs that are defined everywhere. They shrink by losing steps.</summary>
    /// <param name="variables">The number of variables.</param>
    /// <param name="features">What they may use beside sums, products and whole powers.</param>
    /// <param name="outputs">The number of outputs.</param>
    /// <param name="width">How often each step is repeated on other operands, as in a loop over neighbours or pairs.</param>
    public static Arbitrary<RandomProgram> Programs(int variables, ProgramFeatures features, int outputs = 1, int width = 1)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Require.Count(variables, "variables"), nameof(variables));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Require.Count(outputs, "outputs"), nameof(outputs));
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(Require.Count(width, "repetitions"), nameof(width));
        return Arb.From(
            ProgramStep.Lists(variables, features, width).Select(steps => new RandomProgram(variables, outputs, width, steps)),
            program => program.Shrink());
    }

    private static bool Fits(int variables, int order) =>
        Enumerable.Range(1, order).Aggregate(1.0, (size, degree) => size * (variables + degree) / degree) <= MostCoefficients;

    private static IEnumerable<Ring> Smaller(Ring ring)
    {
        if (ring.Variables > 1)
            yield return Ring.Of(ring.Variables - 1, ring.Order, [.. Enumerable.Range(0, ring.Variables - 1).Select(ring.HighestPower)]);
        if (ring.Order > 0)
            yield return ring.WithOrder(ring.Order - 1);
    }

    /// <summary>The jet knows its degree, as one built from variables would, so that products take their short cuts.</summary>
    private static Jet<Rational> Polynomial(Ring ring, Rational[] terms, int degree) =>
        new(ring, terms, Reach.Everything(ring) with { Degree = degree });

    private static IEnumerable<Jet<Rational>> Simpler(Jet<Rational> jet) =>
        Shrinking.Fractions(jet.Terms).Select(terms => Polynomial(jet.Ring, terms, jet.Reach.Degree));
}
