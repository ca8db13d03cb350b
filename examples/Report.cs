namespace Jets.Examples;

/// <summary>Each example prints its results beside values known from elsewhere, and fails if they differ.</summary>
internal static class Report
{
    public static void Line(string label, object value) => Console.WriteLine($"  {label,-34}{value}");

    public static void Compare(string label, double found, double known, double tolerance)
    {
        Line(label, $"{found,-24:G15}expected {known:G15}");
        if (!(Math.Abs(found - known) <= tolerance * Math.Abs(known)))
            throw new InvalidOperationException($"The {label} is off by more than a relative {tolerance}.");
    }
}
