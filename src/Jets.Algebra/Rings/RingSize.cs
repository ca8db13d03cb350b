using System.Collections.Immutable;

namespace Jets.Algebra;

/// <summary>Counts a ring before anything is allocated for it, and refuses one that is too large.</summary>
internal static class RingSize
{
    public const int MaxOrder = 2_000;
    public const int MaxCoefficients = 4_000_000;

    /// <summary>The pairs of coefficients in one product, which bound both its time and its index table.</summary>
    public const int MaxPairs = 200_000_000;

    /// <summary>The coefficients of all the jets of one map.</summary>
    public const int MaxMapCoefficients = 100_000_000;

    public static int Checked(int variables, int order, ImmutableArray<int> caps)
    {
        var coefficients = caps.IsEmpty ? Monomials(variables, order) : Capped(caps, order, _ => 1, MaxCoefficients);
        if (coefficients > MaxCoefficients || variables > MaxCoefficients)
            throw TooLarge(variables, order, $"a jet would have more than {MaxCoefficients} coefficients");
        var pairs = caps.IsEmpty ? Monomials(2L * variables, order) : Capped(caps, order, power => power + 1, MaxPairs);
        if (pairs > MaxPairs)
            throw TooLarge(variables, order, $"a product would take more than {MaxPairs} multiplications");
        return (int)coefficients;
    }

    public static void RequireRoom(Ring ring, int jets)
    {
        if ((long)jets * ring.Size > MaxMapCoefficients)
            throw TooLarge(ring.Variables, ring.Order, $"{jets} of its jets would have more than {MaxMapCoefficients} coefficients");
    }

    /// <summary>C(variables + order, order); exact wherever it is near a limit.</summary>
    private static double Monomials(long variables, int order)
    {
        var count = 1.0;
        for (var degree = 1; degree <= order; degree++)
            count = count * (variables + degree) / degree;
        return count;
    }

    /// <summary>Sums the coefficients of Π over variables of Σ ways(power)·z^power, stopping once past the limit.</summary>
    private static double Capped(ImmutableArray<int> caps, int order, Func<int, int> ways, int limit)
    {
        var byDegree = new double[order + 1];
        byDegree[0] = 1;
        foreach (var cap in caps.Where(cap => cap > 0))
        {
            for (var degree = order; degree > 0; degree--)
            {
                for (var power = 1; power <= Math.Min(cap, degree); power++)
                    byDegree[degree] += ways(power) * byDegree[degree - power];
            }

            if (byDegree.Sum() > limit)
                break;
        }

        return byDegree.Sum();
    }

    private static ArgumentOutOfRangeException TooLarge(int variables, int order, string why) =>
        new(nameof(order), $"A ring of {variables} variables at order {order} is too large: {why}. Use fewer variables or a lower order.");
}
