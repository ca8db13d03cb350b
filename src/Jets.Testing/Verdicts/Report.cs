using static System.FormattableString;

namespace Jets.Testing;

/// <summary>Words a failure.</summary>
internal static class Report
{
    public static Verdict.Broken Of(
        string name, (int Wrong, int All) count, (string Expected, string Actual) values, (double Distance, double Allowed) ulps)
    {
        var others = count.Wrong > 1 ? $", the worst of {count.Wrong} wrong entries in {count.All}" : "";
        var distance = double.IsNaN(ulps.Distance) ? "NaN ulps: the kernel computed NaN, or never wrote this entry"
            : $"{Ulps(ulps.Distance)} ulps, where {Ulps(ulps.Allowed)} are allowed";
        return new($"{name} is wrong{others}.\n  expected  {values.Expected}\n  actual    {values.Actual}\n  distance  {distance}");
    }

    /// <summary>A long run of one number, which shrinking tends to leave, is written once with its length.</summary>
    public static string Vector(IReadOnlyList<string> numbers)
    {
        const int LongRun = 5;
        var runs = new List<string>();
        for (int start = 0, length; start < numbers.Count; start += length)
        {
            length = numbers.Skip(start).TakeWhile(number => number == numbers[start]).Count();
            runs.AddRange(length < LongRun ? Enumerable.Repeat(numbers[start], length) : [$"{numbers[start]} ({length} times)"]);
        }

        return $"[{string.Join(", ", runs)}]";
    }

    private static string Ulps(double count) => count is >= 100 and < 1e6 ? Invariant($"{count:F0}") : Invariant($"{count:G3}");
}
