using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Jets.Testing;
using static Jets.JetMath;

namespace Jets.PropertyTests;

/// <summary>The ring's paths for double, against the same operations over rationals or in double-double.</summary>
[Trait("Category", "Kernels")]
[Properties(Replay = Given.Seed, MaxTest = 60, QuietOnSuccess = true)]
public class DoubleRingLaws
{
    /// <summary>The generator's rings, and now and then one with rows that span many vectors.</summary>
    private static readonly Arbitrary<Ring> Rings = Arb.From(
        Gen.Frequency(
            (6, Generators.Rings().Generator),
            (1, Gen.Elements(
                Ring.Of(1, 67), Ring.Of(2, 30), Ring.Of(6, 5), Ring.Of(12, 3), Ring.Of(4, 9, [9, 2, 7, 1]), Ring.OfDirections(9)))),
        Generators.Rings().Shrinker);

    public static TheoryData<string> Primitives =>
        [.. typeof(Primitive).GetProperties().Select(property => property.Name).Except(["Name"])];

    // Small whole numbers leave nothing to round.
    [Property(MaxTest = 200)]
    public Property Product_of_whole_numbers_is_exact() => Given.Jets(
        (a, b, _) =>
        {
            Jet<double> x = As<double>(a, c => c.Numerator), y = As<double>(b, c => c.Numerator);
            return x * y == Schoolbook.Product(x, y) && x * x == Schoolbook.Product(x, x);
        },
        Rings);

    // A sum of n products is off by at most n roundings of the sum of their sizes.
    [Property]
    public Property Product_is_the_rational_product_rounded() => Given.Jets((a, b, _) =>
    {
        var (exact, bulk) = (As<double>(a * b), As<double>(a, Rational.Abs) * As<double>(b, Rational.Abs));
        var error = As<double>(a) * As<double>(b) - exact;
        return error.Coefficients.Zip(bulk.Coefficients).All(term => Math.Abs(term.First) <= (a.Ring.Size + 3) * 1.2e-16 * term.Second);
    });

    [Property]
    public Property Sums_and_multiples_round_each_coefficient_alone() => Given.Jets(
        (a, b, _) =>
        {
            Jet<double> x = As<double>(a), y = As<double>(b);
            return (0.3 * x - y / 7.0 + -x).Coefficients.SequenceEqual(x.Coefficients.Zip(y.Coefficients, (p, q) => 0.3 * p - q / 7 - p));
        },
        Rings);

    [Property]
    public Property Quotient_is_the_precise_quotient_rounded() => Given.Jets(
        (a, b, _) => Agree(As<double>(a) / About<double>(b, -1.5), As<DoubleDouble>(a) / About<DoubleDouble>(b, -1.5)), Rings);

    [Theory]
    [MemberData(nameof(Primitives))]
    public void A_function_is_the_precise_function_rounded(string name)
    {
        var (function, value) = ((Primitive)typeof(Primitive).GetProperty(name)!.GetValue(null)!, name == "Acosh" ? 2.5 : 0.625);
        Given.Check(points: 12, Prop.ForAll(Generators.Rings(), ring => Prop.ForAll(
            Generators.Jets(ring), a => Agree(function.Of(About<double>(a, value)), function.Of(About<DoubleDouble>(a, value))))));
    }

    [Property(MaxTest = 30)]
    public Property Functions_of_two_jets_are_the_precise_functions_rounded() => Given.Jets(
        (a, b, _) => Binary<double>(a, b).Zip(Binary<DoubleDouble>(a, b)).All(pair => Agree(pair.First, pair.Second)), Rings);

    [Property]
    public Property Composition_is_the_rational_composition_rounded() => Given.Chain(
        (f, g, _) => As<double>(g).Compose(As<double>(f)).Zip(g.Compose(f)).All(pair => Agree(pair.First, As<DoubleDouble>(pair.Second))),
        Given.Whole(0, 5));

    [Property(MaxTest = 30)]
    public Property Composition_and_inverse_are_the_precise_ones_rounded_in_any_ring() =>
        Prop.ForAll(Generators.Rings().Filter(ring => ring.Caps.IsEmpty && ring.Order > 0), ring =>
            Prop.ForAll(Generators.Maps(ring, ring.Variables), map =>
            {
                var (plain, precise) = (NearShuffle<double>(map), NearShuffle<DoubleDouble>(map));
                return plain.Inverse().Concat(plain.Compose(plain)).Zip(precise.Inverse().Concat(precise.Compose(precise)))
                    .All(pair => Agree(pair.First, pair.Second));
            }));

    /// <summary>
    /// A coefficient is a sum of up to thousands of terms, made from the coefficients of lower degree, and it may cancel.
    /// So it gets a thousand ulps of the largest coefficient up to its own degree. A misplaced term is far above that.
    /// </summary>
    private static bool Agree(Jet<double> actual, Jet<DoubleDouble> expected) => Enumerable.Range(0, actual.Ring.Order + 1).All(degree =>
    {
        var count = actual.Ring.Monomials.End(degree);
        var allowed = 2.2e-13 * expected.Coefficients.Take(count).Max(c => Math.Abs(c.Hi));
        return Enumerable.Range(0, count).All(m => Math.Abs((expected.Coefficients[m] - actual.Coefficients[m]).Hi) <= allowed);
    });

    /// <summary>The jet keeps its degree, so that the same short cuts are taken.</summary>
    private static Jet<T> As<T>(Jet<Rational> jet, Func<Rational, Rational>? change = null) where T : INumberBase<T> =>
        new(jet.Ring, [.. jet.Coefficients.Select(c => T.CreateChecked(change?.Invoke(c) ?? c))], jet.Reach);

    private static JetMap<T> As<T>(JetMap<Rational> map) where T : INumberBase<T> =>
        JetMap.Of([.. map.Select(jet => As<T>(jet))]).WithSource([.. map.Source.Select(T.CreateChecked)]);

    private static Jet<T> About<T>(Jet<Rational> jet, double value) where T : INumberBase<T> =>
        As<T>(jet, c => c / 8).WithValue(T.CreateChecked(value));

    private static Jet<T>[] Binary<T>(Jet<Rational> first, Jet<Rational> second) where T : IFloatingPointIeee754<T>
    {
        Jet<T> a = About<T>(first, 1.5), b = About<T>(second, -0.75);
        return [Pow(a, b), Pow(a, b.Value), Pow(b, 5), Atan2(a, b), Hypot(a, b), LogAddExp(a, b)];
    }

    /// <summary>A map of the origin to itself near a cyclic shift: well conditioned, though it needs pivoting.</summary>
    private static JetMap<T> NearShuffle<T>(JetMap<Rational> map) where T : INumberBase<T> => JetMap.Of(
        [.. map.Select(
            (jet, i) => As<T>(jet, c => c / (16 * map.Count)).WithValue(T.Zero) + map.Ring.Variable((i + 1) % map.Count, T.Zero))]);
}
