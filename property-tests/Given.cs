using FsCheck;
using FsCheck.Fluent;
using Jets.Testing;

namespace Jets.PropertyTests;

/// <summary>Quantifiers whose later arguments depend on the earlier ones. Every argument shrinks.</summary>
internal static class Given
{
    public const string Seed = "(12345,67891)";

    /// <summary>All that has exact values over rationals.</summary>
    public const ProgramFeatures Exact = ProgramFeatures.All & ~ProgramFeatures.Functions;

    /// <summary>Runs a law from the same seed inside a theory or another law.</summary>
    public static void Check(int points, Property law) =>
        law.Check(Config.QuickThrowOnFailure.WithMaxTest(points).WithQuietOnSuccess(true).WithReplay(12345, 67891));

    public static Arbitrary<int> Whole(int least, int most) => Arb.From(Gen.Choose(least, most), n => n > least ? [n - 1] : []);

    public static Property Jets(Func<Jet<Rational>, Jet<Rational>, Jet<Rational>, bool> law, Arbitrary<Ring>? rings = null) => Prop.ForAll(
        rings ?? Generators.Rings(), ring => Prop.ForAll(Generators.Jets(ring), Generators.Jets(ring), Generators.Jets(ring), law));

    /// <summary>Three maps of one order in up to three dimensions. The target of each is the source of the next.</summary>
    public static Property Chain(Func<JetMap<Rational>, JetMap<Rational>, JetMap<Rational>, bool> law, Arbitrary<int>? orders = null) =>
        Prop.ForAll(orders ?? Whole(0, 4), Whole(1, 3).Zip(Whole(1, 3)), Whole(1, 3).Zip(Whole(1, 3)), (order, early, late) => Prop.ForAll(
            Generators.Maps(Ring.Of(early.Item1, order), early.Item2),
            Generators.Maps(Ring.Of(early.Item2, order), late.Item1),
            Generators.Maps(Ring.Of(late.Item1, order), late.Item2),
            (first, second, third) => law(first, second.WithSource([.. first.Target]), third.WithSource([.. second.Target]))));

    /// <summary>An exact program, a point, and a number of directions between two bounds.</summary>
    public static Property Program(int fewest, int most, Func<RandomProgram, Rational[], Rational[][], bool> law, int outputs = 1) =>
        Prop.ForAll(Whole(1, 4), Whole(fewest, most), (n, count) => Prop.ForAll(
            Generators.Programs(n, Exact, outputs),
            Generators.Fractions(n),
            Generators.Fractions(n * count),
            (program, x, entries) => law(program, x, [.. entries.Chunk(n)])));
}
