using System.Runtime.InteropServices;

namespace Jets.Transforms;

/// <summary>How much a simplified graph may forget.</summary>
internal enum Target
{
    /// <summary>Constants stay exact.</summary>
    AnyPrecision,

    /// <summary>Constants stay exact, but primitives give way as in <see cref="DoubleValues"/>.</summary>
    AnyPrecisionValues,

    /// <summary>Constants are rounded and folded.</summary>
    Double,

    /// <summary>As well, primitives give way to cheaper formulas with the same value. The graph is not differentiated again.</summary>
    DoubleValues,
}

/// <summary>Shares equal subexpressions, drops unused ones, and lets negations melt into the sums and products around them.</summary>
internal sealed partial class Simplification
{
    /// <summary>Powers up to this, whole or half, become products and a square root. Each product adds half an ulp.</summary>
    private const int MostMultipliedOut = 8;

    /// <summary>The constants among so many nodes are fetched together.</summary>
    private const int Lookahead = 256;

    /// <summary>The index of this many operations needs no fetching. Inputs are not in it, and need not be listed.</summary>
    private const int FitsInCache = 1 << 18;

    private readonly Graph _graph;
    private readonly Target _target;
    private readonly GraphBuilder _builder;

    private Simplification(Graph graph, Target target, int capacity)
    {
        _graph = graph;
        _target = target;
        _builder = new GraphBuilder(graph.Inputs, shares: true, capacity);
    }

    private bool Rounds => _target is Target.Double or Target.DoubleValues;

    private bool WantsOnlyValues => _target is Target.AnyPrecisionValues or Target.DoubleValues;

    public static Target TargetOf<T>() => typeof(T) == typeof(double) ? Target.Double : Target.AnyPrecision;

    public static Target TargetOfValues<T>() => typeof(T) == typeof(double) ? Target.DoubleValues : Target.AnyPrecisionValues;

    /// <summary>In a Taylor kernel that <paramref name="mergesFactors"/>, the last input must be the unit. Only doubles merge.</summary>
    public static Graph Of(Graph graph, Target target, bool mergesFactors = false)
    {
        var uses = graph.CountUses();
        var pass = new Simplification(graph, target, capacity: graph.Count - uses.AsSpan(graph.Inputs).Count(0));
        var mayMerge = mergesFactors && pass.Rounds ? AreHigherTerms(graph) : null;

        // Each node's count gives way to its value.
        var values = MemoryMarshal.Cast<int, Signed>(uses.AsSpan());
        for (var n = 0; n < graph.Count; n++)
        {
            if (n % Lookahead == 0 && n >= graph.Inputs + FitsInCache)
                pass._builder.Expect(graph.Nodes[n..Math.Min(n + Lookahead, graph.Count)]);
            if (n >= graph.Inputs && uses[n] == 0)
                continue;
            values[n] = n < graph.Inputs ? new Signed(n) : pass.Rewrite(graph[n], values);
            if (mayMerge?[n] == true)
                values[n] = pass.WithOneFactor(values[n]);
        }

        var outputs = new int[graph.Outputs.Length];
        for (var i = 0; i < outputs.Length; i++)
            outputs[i] = pass.Plain(values[graph.Outputs[i]]);
        return pass._builder.Finish(outputs, []);
    }

    private Signed Rewrite(in Node node, ReadOnlySpan<Signed> values)
    {
        var entry = node.UsesTable ? _graph.Table[node.C] : null;
        if (node.Op == Op.Constant)
            return entry is null || Rounds
                ? Constant(node.Value)
                : Share(Node.Constant(node.Value, _builder.Entry(entry)));
        if (Rounds && node.Op < Op.Join && AreConstant(node.Operands, values))
            return Folded(node, entry, values);
        return node.Op switch
        {
            Op.Negate => -values[node.A],
            Op.Add => Sum(values[node.A], values[node.B]),
            Op.Subtract => Sum(values[node.A], -values[node.B]),
            Op.Multiply => Product(values[node.A], values[node.B]),
            Op.Divide => Quotient(values[node.A], values[node.B]),
            Op.Select when ValueOf(values[node.A]) is { } condition && !double.IsNaN(condition) => values[condition == 0 ? node.C : node.B],
            Op.Apply or Op.ApplyBinary when WantsOnlyValues && Cheaper(node, entry, values) is { } cheaper => cheaper,
            Op.Inputs => Share(node),
            Op.Result => Result(values[node.A].Node, node.B),
            _ => Copied(node, entry, values),
        };
    }

    private bool AreConstant(ReadOnlySpan<int> operands, ReadOnlySpan<Signed> values)
    {
        foreach (var operand in operands)
        {
            if (!_builder[values[operand].Node].IsDouble)
                return false;
        }

        return true;
    }

    private Signed Folded(in Node node, object? entry, ReadOnlySpan<Signed> values)
    {
        Span<double> constants = [0, 0, 0];
        for (var i = 0; i < node.Operands.Length; i++)
            constants[i] = ValueOf(values[node.Operands[i]]).GetValueOrDefault();
        return Constant(Evaluation.Of<double>(node.Op, entry, constants));
    }

    private Signed Copied(in Node node, object? entry, ReadOnlySpan<Signed> values)
    {
        Span<Signed> operands = [default, default, default];
        for (var i = 0; i < node.Operands.Length; i++)
            operands[i] = values[node.Operands[i]];
        return Operation(node.Op, entry, operands[..node.Operands.Length]);
    }

    /// <summary>A call that is shared may be asked for other results later, and they must all follow it.</summary>
    private Signed Result(int call, int index)
    {
        var results = ((ISubprogram)_builder.Table[_builder[call].C]).Results;
        for (var i = _builder.Count - 1 - call; i < results; i++)
            Share(new Node(Op.Result, call, i));
        return new Signed(call + 1 + index);
    }

    private Signed? Cheaper(Node node, object? primitive, ReadOnlySpan<Signed> values)
    {
        var x = values[node.A];
        if (primitive is Magnitude)
            return Operation(Op.Abs, null, x);
        if (primitive is NonNegative)
            return Operation(Op.Select, null, Operation(Op.Less, null, x, Constant(0)), Constant(double.NaN), x);
        if (primitive is not Power || ValueOf(values[node.B]) is not { } exponent
            || !double.IsInteger(2 * exponent) || Math.Abs(exponent) > MostMultipliedOut)
            return null;
        var power = double.IsInteger(exponent) ? Constant(1) : Operation(Op.Apply, Primitive.Sqrt, x);
        for (var whole = (int)Math.Abs(exponent); whole > 0; whole /= 2, x = Product(x, x))
            power = whole % 2 == 1 ? Product(power, x) : power;

        // The root of −0 is −0, and its reciprocal would have the wrong sign.
        return exponent >= 0 ? power : Quotient(Constant(1), double.IsInteger(exponent) ? power : Operation(Op.Abs, null, power));
    }

    // −a − b is not turned into −(a + b), which would change the sign of a zero.
    private Signed Sum(Signed a, Signed b) =>
        b.IsNegated ? Share(new Node(Op.Subtract, Plain(a), b.Node))
        : a.IsNegated ? Share(new Node(Op.Subtract, b.Node, a.Node))
        : Share(new Node(Op.Add, Math.Min(a.Node, b.Node), Math.Max(a.Node, b.Node)));

    private Signed Product(Signed a, Signed b)
    {
        if (ValueOf(a) is not null)
            (a, b) = (b, a);
        if (ValueOf(b) is { } factor)
        {
            return Math.Abs(factor) == 1 ? factor > 0 ? a : -a
                : Share(new Node(Op.Multiply, Constant(a.IsNegated ? -factor : factor).Node, a.Node));
        }

        // (p − q)² is (q − p)², which a pairwise force often has already.
        var (first, second) = (Math.Min(a.Node, b.Node), Math.Max(a.Node, b.Node));
        if (first == second && _builder[first] is { Op: Op.Subtract } difference
            && _builder.Find(new Node(Op.Subtract, difference.B, difference.A)) is { } twin)
        {
            first = second = Math.Min(first, twin);
        }

        return new(Share(new Node(Op.Multiply, first, second)).Node, a.IsNegated != b.IsNegated);
    }

    private Signed Quotient(Signed a, Signed b) =>
        ValueOf(b) is { } divisor && double.IsPow2(Math.Abs(divisor)) && double.IsNormal(1 / divisor)
            ? Product(a, Constant(1 / divisor))
            : new(Share(new Node(Op.Divide, a.Node, b.Node)).Node, a.IsNegated != b.IsNegated);

    private Signed Operation(Op op, object? entry, params ReadOnlySpan<Signed> operands)
    {
        Span<int> fields = [0, 0, entry is null ? 0 : _builder.Entry(entry)];
        for (var i = 0; i < operands.Length; i++)
            fields[i] = Plain(operands[i]);
        return Share(new Node(op, fields[0], fields[1], fields[2]));
    }

    private int Plain(Signed x) =>
        !x.IsNegated ? x.Node : ValueOf(x) is { } value ? Constant(value).Node : Share(new Node(Op.Negate, x.Node)).Node;

    private double? ValueOf(Signed x) =>
        _builder[x.Node] is { Op: Op.Constant, C: < 0 } node ? x.IsNegated ? -node.Value : node.Value : null;

    private Signed Constant(double value) => Share(Node.Constant(value));

    private Signed Share(Node node) => new(_builder.Append(node));

    /// <summary>A node of the new graph, or its negative.</summary>
    private readonly struct Signed(int node, bool isNegated = false)
    {
        // There is one for each node, so it is kept to four bytes.
        private readonly int _bits = isNegated ? ~node : node;

        public int Node => IsNegated ? ~_bits : _bits;

        public bool IsNegated => _bits < 0;

        public static Signed operator -(Signed x) => new(x.Node, !x.IsNegated);
    }
}
