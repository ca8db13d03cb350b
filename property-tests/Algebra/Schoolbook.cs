namespace Jets.PropertyTests;

/// <summary>Polynomial arithmetic from its definition, with none of the ring's tables.</summary>
internal static class Schoolbook
{
    public static Jet<T> Product<T>(Jet<T> a, Jet<T> b) where T : INumberBase<T>
    {
        // With the powers as digits, a product of monomials is a sum of codes.
        var (ring, radix) = (a.Ring, 2L * a.Ring.Order + 1);
        long[] codes = [.. a.Coefficients.Select((_, m) => ring.Powers(m).Aggregate(0L, (code, power) => checked(code * radix + power)))];
        var places = codes.Index().ToDictionary(monomial => monomial.Item, monomial => monomial.Index);
        var product = Array.ConvertAll(codes, _ => T.Zero);
        for (var p = 0; p < codes.Length; p++)
        {
            for (var q = 0; q < codes.Length; q++)
            {
                if (places.TryGetValue(codes[p] + codes[q], out var m))
                    product[m] += a.Coefficients[p] * b.Coefficients[q];
            }
        }

        return ring.FromCoefficients<T>(product);
    }

    public static Jet<Rational> Substituted(Jet<Rational> outer, JetMap<Rational> inner) => outer.Coefficients
        .Select((c, m) => outer.Ring.Powers(m)
            .SelectMany((power, i) => Enumerable.Repeat(inner[i] - inner[i].Value, power))
            .Aggregate(inner.Ring.Constant(c), (term, factor) => term * factor))
        .Aggregate((sum, term) => sum + term);

    /// <summary>The partial by these variables, in any order.</summary>
    public static Rational Partial(this Jet<Rational> jet, params int[] variables) =>
        jet.Derivative([.. Enumerable.Range(0, jet.Ring.Variables).Select(i => variables.Count(variable => variable == i))]);

    public static Rational[] Gradient(this Jet<Rational> jet) => [.. Enumerable.Range(0, jet.Ring.Variables).Select(i => jet.Partial(i))];

    /// <summary>The jet of the derivative along each direction in turn.</summary>
    public static Jet<Rational> Along(this Jet<Rational> jet, params IEnumerable<Rational[]> directions) => directions.Aggregate(
        jet, (before, v) => v.Select((entry, i) => entry * before.Differentiate(i)).Aggregate((sum, term) => sum + term));

    /// <summary>Every list of a number of indices below a bound, in row-major order.</summary>
    public static IEnumerable<int[]> Indices(int bound, int count) => count == 0
        ? [[]]
        : from first in Enumerable.Range(0, bound) from rest in Indices(bound, count - 1) select (int[])[first, .. rest];

    public static Rational Sum<TItem>(this IEnumerable<TItem> items, Func<TItem, Rational> term) =>
        items.Aggregate(Rational.Zero, (sum, item) => sum + term(item));
}
