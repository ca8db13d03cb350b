using Jets.Tests.Derivatives;
using Jets.Transforms;

namespace Jets.Tests.Recording;

public class GenericCodeTests
{
    private static readonly double[] Samples = [-7.25, -2.5, -1, -0.375, 0, 0.375, 0.5, 1, 1.5, 2.5, 6];

    [Fact]
    public void An_iterative_solver_runs_unchanged() => KnownPartials.InEveryMode(
        x => EccentricAnomaly(x[0], x[1]), [0, 0.5], 0, 2, 0, 0, 4, 0, -8, 0, 16, 0);

    [Fact]
    public void Sorting_and_table_lookup_run_unchanged()
    {
        var fast = Smooth.Function(4, x => Quantile(x[..3], x[3])).Compile();
        var gradient = new double[4];
        Assert.Equal(1.5, fast.Gradient([4, 1, 2, 0.25], gradient));
        Assert.Equal([0, 0.5, 0.5, 2], gradient);
        Assert.Equal(3.5, fast.Gradient([1, 4, 2, 0.875], gradient));
        Assert.Equal([0, 0.75, 0.25, 4], gradient);
    }

    // Expr writes some members through others, such as SinPi through Sin, which costs a few roundings.
    [Fact]
    public void Every_member_has_the_value_that_it_has_on_doubles()
    {
        var map = Smooth.Map(2, x => Members(x[0], x[1]));
        Assert.Empty(
            from x in Samples
            from y in Samples
            from member in Members(x, y).Zip(map.At(x, y).Value).Index()
            let expected = member.Item.First
            where !expected.Equals(member.Item.Second) && !(Math.Abs(member.Item.Second - expected) <= 1e-14 * (1 + Math.Abs(expected)))
            select $"Member {member.Index} at ({x}, {y}) gives {member.Item}.");
    }

    [Fact]
    public void Every_predicate_has_the_answer_that_it_has_on_doubles()
    {
        var fast = Smooth.Map(1, x => [.. Predicates(x[0]).Select(answer => (Expr)(answer ? 1 : 0))]).Compile();
        Assert.All([.. Samples, double.NaN, double.PositiveInfinity, double.NegativeInfinity, double.Epsilon, 1e300], x =>
        {
            var answers = new double[Predicates(x).Length];
            fast.Value([x], answers);
            Assert.Equal(Predicates(x), answers.Select(answer => answer == 1));
        });
    }

    private static T EccentricAnomaly<T>(T mean, T eccentricity) where T : IFloatingPointIeee754<T>
    {
        var anomaly = mean;
        for (var step = 0; step < 3; step++)
        {
            var (sin, cos) = T.SinCos(anomaly);
            anomaly -= (anomaly - eccentricity * sin - mean) / (T.One - eccentricity * cos);
        }
        return anomaly;
    }

    private static T Quantile<T>(T[] values, T fraction) where T : IFloatingPointIeee754<T>
    {
        Array.Sort(values);
        var place = fraction * T.CreateChecked(values.Length - 1);
        var below = int.CreateChecked(place);
        return T.Lerp(values[below], values[below + 1], place - T.CreateChecked(below));
    }

    private static T[] Members<T>(T x, T y) where T : IFloatingPointIeee754<T> =>
    [
        x + y, x - y, x * y, x / y, x % y, -x, +x, T.Abs(x), T.Floor(x), T.Ceiling(x),
        T.Truncate(x), T.Round(x), T.Round(x, 1), .. Enum.GetValues<MidpointRounding>().Select(mode => T.Round(x, mode)),
        T.Min(x, y), T.Max(x, y), T.MinNumber(x, T.NaN), T.MaxNumber(T.NaN, y), T.MinMagnitude(x, y), T.MaxMagnitude(x, y),
        T.MinMagnitudeNumber(x, y), T.MaxMagnitudeNumber(x, y), T.Clamp(x, -T.One, T.One), T.CopySign(x, y), T.Ieee754Remainder(x, y),
        T.Sqrt(x), T.Cbrt(x), T.Hypot(x, y), T.Pow(x, y), .. Enumerable.Range(-5, 11).Select(n => T.RootN(x, n)),
        T.Exp(x), T.ExpM1(x), T.Exp2(x), T.Exp2M1(x), T.Exp10(x), T.Exp10M1(x),
        T.Log(x), T.LogP1(x), T.Log2(x), T.Log2P1(x), T.Log10(x), T.Log10P1(x), T.Log(x, y * y + T.Pi),
        T.Sin(x), T.Cos(x), T.Tan(x), T.Asin(x), T.Acos(x), T.Atan(x), T.Atan2(x, y),
        T.SinPi(x), T.CosPi(x), T.TanPi(x / T.Pi), T.AsinPi(x), T.AcosPi(x), T.AtanPi(x), T.Atan2Pi(x, y), T.SinCosPi(x).CosPi,
        T.Sinh(x), T.Cosh(x), T.Tanh(x), T.Asinh(x), T.Acosh(x), T.Atanh(x), T.DegreesToRadians(x), T.RadiansToDegrees(x),
        T.FusedMultiplyAdd(x, y, x), T.MultiplyAddEstimate(x, y, y), T.ScaleB(x, 5), T.ScaleB(x, -1030), T.ScaleB(x, 4000),
        T.CreateChecked(T.Sign(x)), T.CreateChecked(T.ILogB(x)), T.CreateChecked(x.CompareTo(y)), T.CreateChecked(long.CreateChecked(x)),
        T.CreateChecked(byte.CreateSaturating(x)), T.CreateSaturating(0.1f), T.Tau, T.E, T.NegativeOne, T.BitIncrement(T.One),
    ];

    private static bool[] Predicates<T>(T x) where T : IFloatingPointIeee754<T> =>
    [
        x < T.One, x <= T.One, x > T.One, x >= T.One, x == T.One, x != T.One, x.Equals(T.NaN), T.IsNaN(x), T.IsFinite(x), T.IsInfinity(x),
        T.IsPositiveInfinity(x), T.IsNegativeInfinity(x), T.IsZero(x), T.IsInteger(x), T.IsEvenInteger(x), T.IsOddInteger(x),
        T.IsNormal(x), T.IsSubnormal(x), T.IsRealNumber(x), !T.IsNaN(x) && T.IsNegative(x), !T.IsNaN(x) && T.IsPositive(x),
    ];
}
