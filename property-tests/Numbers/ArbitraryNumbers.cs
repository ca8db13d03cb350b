using FsCheck;
using FsCheck.Fluent;

namespace Jets.PropertyTests;

/// <summary>Numbers that use all their digits.</summary>
public static class ArbitraryNumbers
{
    /// <summary>Small parts, which often cancel, and parts too long for a double.</summary>
    public static Arbitrary<Rational> Rationals() =>
        (from top in Whole() from bottom in Whole() select new Rational(top, bottom.IsZero ? 1 : bottom)).ToArbitrary();

    /// <summary>Never zero; mostly near 1, and otherwise up to 2^±300, where products still have a full low part.</summary>
    public static Arbitrary<DoubleDouble> DoubleDoubles() => (
        from digits in Bits(4)
        from exponent in Gen.OneOf(Gen.Choose(-3, 5), Gen.Choose(-300, 300))
        from sign in Gen.Elements(-1, 1)
        select (DoubleDouble)Rational.ScaleB(sign * (digits + (BigInteger.One << 120)), exponent - 120)).ToArbitrary();

    private static Gen<BigInteger> Whole() => Gen.OneOf(
        Gen.Choose(-12, 12).Select(n => (BigInteger)n),
        from digits in Bits(3) from factor in Gen.Choose(-12, 12) select digits * factor);

    // Thirty bits to a word.
    private static Gen<BigInteger> Bits(int words) =>
        Gen.Choose(0, (1 << 30) - 1).ArrayOf(words).Select(all => all.Aggregate(BigInteger.Zero, (sum, word) => (sum << 30) + word));
}
