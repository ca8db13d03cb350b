using System.Runtime.CompilerServices;

namespace Jets.Transforms;

/// <summary>
/// The few numbers from which it can be read whether a sweep's result can be trusted, in four groups of these sizes. On expressions
/// they become further outputs of a kernel.
/// </summary>
internal readonly record struct Watch(int Factors, int Divisors, int Slopes, int Gaps)
{
    /// <summary>A value is bounded by those that it is a product of, up to this many. Then it is watched itself.</summary>
    public const int MostDegree = 2;

    /// <summary>The slopes of a chain are watched at every so many of its nonlinear operations.</summary>
    public const int Stride = 8;

    /// <summary>A constant factor of 2³² counts as one value.</summary>
    private const double TwosPerDegree = 32;

    /// <summary>Past this argument the slope of erf is below 10⁻⁸⁵, although no value is small.</summary>
    private const double Saturated = 14;

    public int Count => Factors + Divisors + Slopes + Gaps;

    /// <summary>The numbers to watch, for some slopes at the <see cref="Checkpoints"/> and the gaps of some kinks.</summary>
    public static (Watch Watch, T[] Numbers) Of<T>(Trace<T> trace, T[] slopes, T[] gaps) where T : IFloatingPointIeee754<T>
    {
        // A kernel computes like factors side by side, and can then copy them out whole.
        var factors = new OrderedDictionary<(Op Op, float Degree), List<T>>();
        var divisors = new List<T>();
        var nodes = trace.Graph.Nodes;
        var table = trace.Graph.Table;
        var live = trace.Live();
        var isFactor = AreFactors(trace.Graph, live);
        var degrees = new float[nodes.Length];
        var constants = ExtremeConstants(nodes, isFactor, degrees);
        var isDivisor = new bool[nodes.Length];
        for (var n = 0; n < nodes.Length; n++)
        {
            var node = nodes[n];
            if (node.Op != Op.Constant)
                degrees[n] = Degree(node, table, degrees);
            if (isFactor[n] && degrees[n] > MostDegree)
            {
                AddFactor(node.Op, degrees[n], Live(n, trace.Values[n]));
                degrees[n] = 1;
            }

            if (live[n] == Gate.Shut)
                continue;
            foreach (var divisor in DivisorsOf(in nodes[n], table))
            {
                if (!isDivisor[divisor])
                    divisors.Add(Live(n, trace.Values[divisor]));
                isDivisor[divisor] |= live[n] == Gate.Open;
            }

            if (!node.UsesTable || !Saturates(table[node.C]))
                continue;
            var argument = node.Op == Op.Apply ? trace.Values[node.A] : trace.Values[node.A] - trace.Values[node.B];
            AddFactor(node.Op, degree: 0, Live(n, LostSlope(argument)));
        }

        foreach (var constant in constants)
            AddFactor(Op.Constant, degree: 1, T.CreateChecked(constant));
        T[] inOrder = [.. factors.Values.SelectMany(alike => alike)];
        return (new(inOrder.Length, divisors.Count, slopes.Length, gaps.Length), [.. inOrder, .. divisors, .. slopes, .. gaps]);

        void AddFactor(Op op, float degree, T value)
        {
            if (!factors.TryGetValue((op, degree), out var alike))
                factors.Add((op, degree), alike = []);
            alike.Add(value);
        }

        T Live(int n, T value) => trace.Varies[n] == Gate.Shut ? value : trace.Gates.Where(live[n], value, T.Zero);
    }

    /// <summary>The nodes at every <see cref="Stride"/>th nonlinear operation from the variables, and the longest such chain.</summary>
    public static (List<int> Nodes, int Depth) Checkpoints<T>(Trace<T> trace) where T : IFloatingPointIeee754<T>
    {
        var checkpoints = new List<int>();
        var deepest = 0;
        using var scratch = new Scratch<int>(trace.Graph.Count);
        var depths = scratch.Array;
        var nodes = trace.Graph.Nodes;
        for (var n = trace.Variables; n < nodes.Length; n++)
        {
            if (trace.Varies[n] == Gate.Shut)
                continue;
            foreach (var operand in nodes[n].Operands)
                depths[n] = Math.Max(depths[n], depths[operand]);
            if (!IsNonlinear(nodes[n]))
                continue;
            deepest = Math.Max(deepest, ++depths[n]);
            if (depths[n] % Stride == 0)
                checkpoints.Add(n);
        }

        return (checkpoints, deepest);
    }

    /// <summary>Whether a primitive may level off, so that its slope is tiny beside its value.</summary>
    public static bool Saturates(object entry) => entry is LogSumOfExponentials
        or Primitive and not (SquareRoot or CubeRoot or Exponential or Logarithm or Sine or Cosine or LogarithmOfOnePlus
            or PiecewisePolynomial or Magnitude or NonNegative);

    /// <summary>Each of the numbers may have several <paramref name="lanes"/>.</summary>
    public Readings Read<T>(ReadOnlySpan<T> numbers, int lanes = 1) where T : IFloatingPointIeee754<T>
    {
        var divisors = Factors * lanes;
        var slopes = (Factors + Divisors) * lanes;
        var gaps = (Count - Gaps) * lanes;
        return new(
            Extremes.Of(numbers[..divisors], countsInfinity: true),
            Extremes.Of(numbers[divisors..slopes]),
            Extremes.Of(numbers[slopes..gaps], countsInfinity: true),
            Ties: Zeros(numbers.Slice(gaps, Gaps * lanes)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Zeros<T>(ReadOnlySpan<T> numbers) where T : IFloatingPointIeee754<T>
    {
        var zeros = 0;
        for (; typeof(T) == typeof(double) && numbers.Length >= Vector<T>.Count; numbers = numbers[Vector<T>.Count..])
            zeros += Vector.Count(new Vector<T>(numbers), T.Zero);
        foreach (var number in numbers)
            zeros += T.IsZero(number) ? 1 : 0;
        return zeros;
    }

    private static bool IsNonlinear(in Node node) => node.Op is Op.Multiply or Op.Divide or Op.Apply or Op.ApplyBinary;

    private static T LostSlope<T>(T argument) where T : IFloatingPointIeee754<T> =>
        Piecewise.Less(T.CreateChecked(Saturated), T.Abs(argument)) * T.CreateChecked(1e-300);

    /// <summary>Whether each node's size passes into a partial, or into a slope as a constant factor.</summary>
    private static bool[] AreFactors(Graph graph, Gate[] live)
    {
        var isFactor = new bool[graph.Count];
        for (var n = graph.Count - 1; n >= 0; n--)
        {
            var node = graph.Nodes[n];
            isFactor[n] |= live[n] != Gate.Shut && node.Op is Op.Divide or Op.Apply or Op.ApplyBinary;
            if (node.IsFlat || (live[n] == Gate.Shut && !isFactor[n]))
                continue;
            if (node.Op == Op.Multiply && !isFactor[n])
            {
                isFactor[node.A] |= graph.Nodes[node.B].Op != Op.Constant;
                isFactor[node.B] |= graph.Nodes[node.A].Op != Op.Constant;
                continue;
            }

            foreach (var operand in node.Operands)
                isFactor[operand] |= isFactor[n];
        }

        return isFactor;
    }

    /// <summary>
    /// Gives each constant its degree. Data may hold millions that would be watched, or whose products would. The least and the greatest
    /// stand for them all.
    /// </summary>
    private static double[] ExtremeConstants(ReadOnlySpan<Node> nodes, bool[] isFactor, float[] degrees)
    {
        var (least, greatest) = (1.0, 1.0);
        for (var n = 0; n < nodes.Length; n++)
        {
            if (nodes[n].Op == Op.Constant)
                degrees[n] = Degree(nodes[n].Value);
            if (isFactor[n] && degrees[n] > MostDegree)
                Take(n, nodes[n].Value);
            foreach (var factor in isFactor[n] && nodes[n].Op == Op.Multiply ? nodes[n].Operands : [])
            {
                if (degrees[factor] > MostDegree - 1)
                    Take(factor, nodes[factor].Value);
            }
        }

        return Array.FindAll([least, greatest], constant => constant != 1);

        void Take(int constant, double value)
        {
            least = Math.Min(least, Math.Abs(value));
            greatest = Math.Max(greatest, Math.Abs(value));
            degrees[constant] = 1;
        }
    }

    private static float Degree(double constant) =>
        double.IsFinite(constant) && constant != 0 ? (float)(Math.Abs(Math.ILogB(constant)) / TwosPerDegree) : 0;

    private static float Degree(in Node node, object[] table, float[] degrees) => node.Op switch
    {
        Op.Input => 1,
        Op.Less => 0,
        Op.Multiply or Op.Divide => degrees[node.A] + degrees[node.B],
        Op.Select => Math.Max(degrees[node.B], degrees[node.C]),
        Op.Apply when table[node.C] is SquareRoot or CubeRoot or Logarithm or Sine or Cosine or HyperbolicTangent => degrees[node.A],
        Op.Apply or Op.ApplyBinary or >= Op.Join => float.PositiveInfinity,
        _ => Math.Max(degrees[node.A], degrees[node.Operands[^1]]),
    };

    /// <summary>The operands at whose zero a node may have a pole in its partials.</summary>
    private static ReadOnlySpan<int> DivisorsOf(in Node node, object[] table) => node.Op switch
    {
        Op.Divide => node.Operands[1..],
        Op.Apply when table[node.C] is not (Exponential or ExponentialMinusOne or LogarithmOfOnePlus or Sine or Cosine
            or HyperbolicTangent or Logistic or SmoothRamp or ArcTangent or ErrorFunction or PiecewisePolynomial) => node.Operands,
        Op.ApplyBinary when table[node.C] is not (LogSumOfExponentials or FlatPrimitive) => node.Operands,
        _ => [],
    };
}
