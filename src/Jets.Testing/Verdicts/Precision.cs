using System.Globalization;

namespace Jets.Testing;

/// <summary>The numbers that a kernel computes in.</summary>
/// <param name="Bits">The binary digits after the leading one.</param>
/// <param name="Tiny">Below this, underflow takes digits away, so a smaller error never counts.</param>
/// <param name="Largest">The largest finite number.</param>
/// <param name="Ulps">The allowance.</param>
/// <param name="Text">Prints a number with the digits that it has.</param>
internal sealed record Precision(int Bits, double Tiny, double Largest, double Ulps, Func<DoubleDouble, string> Text)
{
    // 1e-10 is 450,000 ulps, so this leaves room both for long sums and for a condition number of several hundred.
    public static Precision Double { get; } = new(52, Math.ScaleB(1, -1022), double.MaxValue, 512, x => x.Hi.ToString(Invariant));

    // A float has too few digits to be so generous.
    public static Precision Float { get; } = new(23, Math.ScaleB(1, -126), float.MaxValue, 64, x => ((float)x.Hi).ToString(Invariant));

    public static Precision DoubleDouble { get; } = new(104, Math.ScaleB(1, -969), double.MaxValue, 512, x => x.ToString("G32", Invariant));

    private static CultureInfo Invariant => CultureInfo.InvariantCulture;

    /// <summary>The error allowed in a number that moves by <paramref name="scale"/> for each unit of relative error.</summary>
    public double Allowed(double scale) => Math.ScaleB(scale, -Bits) * Ulps;

    /// <summary>A distance, in units of the last place of a number.</summary>
    public double InUlps(double distance, double of) => Math.ScaleB(distance, Bits - Math.ILogB(Math.Max(Math.Abs(of), Tiny)));
}
