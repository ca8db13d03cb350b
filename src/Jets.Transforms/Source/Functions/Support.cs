namespace Jets.Transforms;

/// <summary>A method that written code calls, in each of the two forms.</summary>
internal sealed record Support(string Name, string Portable, string? InVectors = null)
{
    private const string ScalarLess = """
        private static double Less(double a, double b) => a < b ? 1.0 : a >= b ? 0.0 : double.NaN;
        """;

    private const string ScalarSelect = """
        private static double Select(double condition, double whenTrue, double whenFalse) =>
            double.IsNaN(condition) ? condition : condition == 0 ? whenFalse : whenTrue;
        """;

    public static Support Less { get; } = new("Less", ScalarLess, $"""
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        {ScalarLess}

        // A mask of all ones is a NaN.
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Vector<double> Less(Vector<double> a, Vector<double> b) =>
            ConditionalSelect(LessThan(a, b), Vector<double>.One, ~GreaterThanOrEqual<double>(a, b));
        """);

    public static Support Select { get; } = new("Select", ScalarSelect, $"""
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        {ScalarSelect}

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private static Vector<double> Select(Vector<double> condition, Vector<double> whenTrue, Vector<double> whenFalse) =>
            ConditionalSelect(IsZero(condition), whenFalse, whenTrue) | IsNaN(condition);
        """);

    public static Support Mod { get; } = new("Mod", """
        // It has the sign of b.
        private static double Mod(double a, double b)
        {
            var remainder = a % b;
            return remainder == 0 ? 0.0 : double.IsNegative(remainder) == double.IsNegative(b) ? remainder : remainder + b;
        }
        """);

    public static Support Hypot { get; } = new("Hypot", """
        private static double Hypot(double a, double b) => double.IsInfinity(a) || double.IsInfinity(b)
            ? double.PositiveInfinity
            : global::System.Numerics.Complex.Abs(new global::System.Numerics.Complex(a, b));
        """);

    public static Support Log2 { get; } = new("BinaryLog", """
        // The quotient of logarithms can miss a whole number, or hit one that it should not.
        private static double BinaryLog(double x)
        {
            var whole = Min(Round(Log(x, 2)), 1023);
            return x > 0 ? whole + Log(x / Pow(2, whole), 2) : Log(x);
        }
        """);

    public static Support Signed { get; } = new("Signed", """
        // A number that is below 0 where x has its sign bit set.
        private static double Signed(double x) =>
            double.IsNaN(x) ? double.IsNegative(x) ? -1.0 : 1.0 : x == 0 && double.IsNegative(x) ? -double.Epsilon : x;
        """);

    public static Support Table { get; } = new("Table", """
        // A row holds a cubic in the distance from its break. The last row holds the values at the last break, above, below, and at NaN.
        private static double Table(double[] breaks, double[] rows, double x)
        {
            var last = breaks.Length - 1;
            if (!(x >= breaks[0] && x < breaks[last]))
                return rows[4 * last + (x == breaks[last] ? 0 : x > breaks[last] ? 1 : x < breaks[0] ? 2 : 3)];
            var found = Array.BinarySearch(breaks, x);
            var piece = found < 0 ? ~found - 1 : found;
            var distance = x - breaks[piece];
            var row = 4 * piece;
            return rows[row] + distance * (rows[row + 1] + distance * (rows[row + 2] + distance * rows[row + 3]));
        }
        """);

    public static Support Gather { get; } = new("Gather", """
        // Each nine picks are the start of a line, and where its eight lanes come from.
        private static void Gather(Span<double> m, ReadOnlySpan<int> picks)
        {
            for (var line = 0; line < picks.Length; line += 9)
            {
                for (var lane = 0; lane < 8; lane++)
                    m[picks[line] + lane] = m[picks[line + 1 + lane]];
            }
        }
        """, """
        // Each nine picks are the start of a line, and where its eight lanes come from. The start is complemented if those are neighbours.
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void Gather(Span<double> m, ReadOnlySpan<int> picks)
        {
            for (; picks.Length >= 9; picks = picks.Slice(9))
            {
                if (picks[0] < 0)
                {
                    Vector256.LoadUnsafe(ref m[picks[1]]).StoreUnsafe(ref m[~picks[0]]);
                    Vector256.LoadUnsafe(ref m[picks[5]]).StoreUnsafe(ref m[~picks[0]], 4);
                    continue;
                }

                ref var line = ref m[picks[0]];
                Vector256.Create(m[picks[1]], m[picks[2]], m[picks[3]], m[picks[4]]).StoreUnsafe(ref line);
                Vector256.Create(m[picks[5]], m[picks[6]], m[picks[7]], m[picks[8]]).StoreUnsafe(ref line, 4);
            }
        }
        """);

    public static Support Total { get; } = new("Total", """
        private static double Total(ReadOnlySpan<double> terms, ReadOnlySpan<double> weights)
        {
            var sum = 0.0;
            for (var i = 0; i < terms.Length; i++)
                sum += terms[i] * weights[i];
            return sum;
        }
        """, """
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static double Total(Span<double> terms, Span<double> weights)
        {
            var sums = Vector<double>.Zero;
            var i = 0;
            for (; i <= terms.Length - Vector<double>.Count; i += Vector<double>.Count)
                sums = MultiplyAddEstimate(LoadUnsafe(ref terms[i]), LoadUnsafe(ref weights[i]), sums);
            var sum = Sum(sums);
            for (; i < terms.Length; i++)
                sum += terms[i] * weights[i];
            return sum;
        }
        """);

    public static Support Scatter { get; } = new("Scatter", """
        // Each two places are an entry of the result, and where it is in the memory. The other entries are 0.
        private static void Scatter(ReadOnlySpan<double> m, int[] places, Span<double> result)
        {
            result.Clear();
            for (var i = 0; i < places.Length; i += 2)
                result[places[i]] = m[places[i + 1]];
        }
        """);

    public static Support Accumulate { get; } = new("Accumulate", """
        private static void Accumulate(Span<double> sums, ReadOnlySpan<double> terms)
        {
            for (var i = 0; i < sums.Length; i++)
                sums[i] += terms[i];
        }
        """, """
        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        private static void Accumulate(Span<double> sums, ReadOnlySpan<double> terms)
        {
            var i = 0;
            for (; i <= sums.Length - Vector<double>.Count; i += Vector<double>.Count)
                (LoadUnsafe(ref sums[i]) + Create(terms.Slice(i))).StoreUnsafe(ref sums[i]);
            for (; i < sums.Length; i++)
                sums[i] += terms[i];
        }
        """);

    public static Support RequireLength { get; } = new("RequireLength", """
        private static void RequireLength(int length, int expected, string name)
        {
            if (length != expected)
                throw WrongLength(length, expected, name);
        }

        private static ArgumentException WrongLength(int length, int expected, string name) =>
            new ArgumentException($"The span has length {length}, but it must have length {expected}.", name);
        """);
}
