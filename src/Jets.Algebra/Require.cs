namespace Jets.Algebra;

/// <summary>Checks at the public edge, worded alike everywhere.</summary>
internal static class Require
{
    public const int MaxCount = 1 << 24;

    /// <summary>"The point has length 2, but the function takes 3."</summary>
    public static void Length(int actual, int expected, string thing, string demand)
    {
        if (actual != expected)
            throw new ArgumentException($"{thing} has length {actual}, but {demand} {expected}.");
    }

    /// <summary>A declared number of variables, parameters or equations.</summary>
    public static int Count(int count, string things) => count is >= 0 and <= MaxCount
        ? count
        : throw new ArgumentOutOfRangeException(
            nameof(count), $"The number of {things} is {count}, but it must lie between 0 and {MaxCount}.");

    public static void Index(int index, int count, string thing)
    {
        if ((uint)index >= (uint)count)
            throw new ArgumentOutOfRangeException(nameof(index), $"There is no {thing} {index}: there are {count}, counted from 0.");
    }

    public static void Order(int order)
    {
        if (order < 0)
            throw new ArgumentOutOfRangeException(nameof(order), $"The order is {order}, but it cannot be negative.");
        if (order > RingSize.MaxOrder)
            throw new ArgumentOutOfRangeException(nameof(order), $"The order {order} is past the limit of {RingSize.MaxOrder}.");
    }
}
