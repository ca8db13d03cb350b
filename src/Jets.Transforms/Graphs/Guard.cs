namespace Jets.Transforms;

internal enum Comparison
{
    Less,
    LessOrEqual,
    Equal,
}

/// <summary>
/// A comparison on which the program branched, and how it came out. The graph is the program wherever all its guards hold.
/// </summary>
internal readonly record struct Guard(Comparison Comparison, int Left, int Right, bool Outcome)
{
    public static bool Compare<T>(Comparison comparison, T left, T right) where T : IComparisonOperators<T, T, bool> => comparison switch
    {
        Comparison.Less => left < right,
        Comparison.LessOrEqual => left <= right,
        _ => left == right,
    };

    public bool HoldsFor<T>(T left, T right) where T : IComparisonOperators<T, T, bool> => Compare(Comparison, left, right) == Outcome;
}
