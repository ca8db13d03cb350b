namespace Jets.Testing;

/// <summary>Ways to simplify a list in place.</summary>
internal static class Shrinking
{
    /// <summary>All of the places, then their halves, their quarters, and so on down to each alone.</summary>
    public static IEnumerable<int[]> Parts(int[] places)
    {
        for (var size = places.Length; size > 0; size = size == 1 ? 0 : (size + 1) / 2)
        {
            foreach (var part in places.Chunk(size))
                yield return part;
        }
    }

    public static T[] Replaced<T>(T[] items, int[] places, Func<int, T> replacement)
    {
        T[] copy = [.. items];
        foreach (var place in places)
            copy[place] = replacement(place);
        return copy;
    }

    /// <summary>Fractions become 0, or else 1, or else whole.</summary>
    public static IEnumerable<Rational[]> Fractions(Rational[] items) =>
        from simpler in new Func<Rational, Rational>[] { _ => 0, x => x == 0 ? 0 : 1, Rational.Truncate }
        from part in Parts([.. Enumerable.Range(0, items.Length).Where(i => simpler(items[i]) != items[i])])
        select Replaced(items, part, i => simpler(items[i]));
}
