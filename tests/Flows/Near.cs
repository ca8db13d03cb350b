namespace Jets.Tests.Flows;

/// <summary>Comparisons relative to the expected value, or absolute where that is 0.</summary>
internal static class Near
{
    public static void Equal(double expected, double actual, double tolerance = 1e-13) => Assert.True(
        Math.Abs(actual - expected) <= tolerance * (expected == 0 ? 1 : Math.Abs(expected)), $"Expected {expected:R}, but got {actual:R}.");

    public static void Equal(double[] expected, IEnumerable<double> actual, double tolerance = 1e-13)
    {
        double[] values = [.. actual];
        Assert.True(
            expected.Length == values.Length, $"Expected {expected.Length} values, but got [{string.Join(", ", values.Take(20))}].");
        foreach (var (wanted, found) in expected.Zip(values))
            Equal(wanted, found, tolerance);
    }

    public static void Equal(DoubleDouble expected, DoubleDouble actual, double tolerance) =>
        Assert.True(DoubleDouble.Abs(actual / expected - 1) <= tolerance, $"Expected {expected}, but got {actual}.");
}
