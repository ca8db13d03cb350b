namespace Jets.Algebra;

/// <summary>Checks at the public edge, worded alike everywhere.</summary>
internal static class Require
{
    /// <summary>"The point has length 2, but the function takes 3."</summary>
    public static void Length(int actual, int expected, string thing, string demand)
    {
        if (actual != expected)
            throw new ArgumentException($"{thing} has length {actual}, but {demand} {expected}.");
    }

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
