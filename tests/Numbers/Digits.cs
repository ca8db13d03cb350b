namespace Jets.Tests;

/// <summary>Compares a number with a reference that has more digits than it can hold.</summary>
internal static class Digits
{
    /// <summary>The error is found in exact arithmetic, so the type under test does not judge itself.</summary>
    public static void Agree<T>(string expected, T actual, double relative) where T : INumberBase<T>
    {
        Assert.True(T.IsFinite(actual), $"Expected {expected}, but found {actual}.");
        Rational reference = Rational.Parse(expected, null), error = Rational.Abs(Rational.CreateChecked(actual) - reference);
        Assert.True(error <= (Rational)relative * Rational.Abs(reference), $"Expected {expected} within {relative}, but found {actual}.");
    }
}
