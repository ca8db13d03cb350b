using Wide = Jets.Algebra.BigFloat<Jets.Algebra.Bits128>;

namespace Jets.Transforms;

/// <summary>
/// A graph with its point, which answers every operator. Before a sweep it expands the calls and settles the ties. After one it asks
/// whether the range of the numbers held, and if not, sweeps again in wider ones.
/// </summary>
internal sealed class Recorded<T>(Graph graph, T[] inputs, int variables) where T : IFloatingPointIeee754<T>
{
    // A race only does the same work twice.
    private Prepared? _last;
    private Recorded<T>? _whole;
    private int _output;

    public Graph Graph { get; } = graph;

    public int Variables { get; } = variables;

    public ReadOnlySpan<T> Point => inputs.AsSpan(0, Variables);

    /// <summary>Whether the point is on a kink, a jump or the tie of a comparison.</summary>
    public bool IsOnBranch()
    {
        if (Scalar.IsSymbolic<T>())
            throw new NotSupportedException("A point of expressions has no value yet, so it is neither on a branch nor off one.");
        if (!Graph.HasLoops || Loop.UnrolledSize(Graph) <= CompiledOperator<T>.MostUnrolled)
            return new Ties<T>(new Trace<T>(Subprogram.Expanded(Graph, order: 1), inputs, Variables)).Any;
        var values = Graph.Guards.Length == 0 ? [] : Evaluation.Values<T>(Graph, inputs);
        return Array.Exists(Graph.Guards, guard => guard.Left != guard.Right && values[guard.Left] == values[guard.Right])
            || new CompiledOperator<T>(Graph, Variables, new Operator(OperatorKind.Ties, 1), isReused: false).Read(inputs).Ties > 0;
    }

    /// <summary>One of the outputs. Without loops it takes the sides that it takes among them all.</summary>
    public Recorded<T> Giving(int output) =>
        new(Graph.Giving([Graph.Outputs[output]], Graph.Guards), inputs, Variables) { _whole = this, _output = output };

    /// <summary>A trace of plain operations, on which a sweep up to this order is right.</summary>
    public Trace<T> TraceTo(int order) => Prepare(order).Trace;

    public Answer<T> Answer(Operator asked, params T[][] vectors)
    {
        // A long program keeps no trace for one sweep: it borrows its own.
        if (_last is not null || _whole is not null || Graph.HasCalls || !Scratch<T>.IsPooled(Graph.Count))
            return Answers(asked)(vectors);
        using var values = new Scratch<T>(Graph.Count);
        using var varies = new Scratch<Gate>(Graph.Count);
        Evaluation.Fill<T>(Graph, inputs, values.Array);
        var borrowed = new Trace<T>(Graph, Variables, values.Array, varies.Array);
        return Sweeps(asked, Prepared.Of(asked.Order, borrowed), sweeps: 1)(vectors);
    }

    /// <summary>The answer for any vectors. It serves any number of <paramref name="sweeps"/>, on one thread.</summary>
    public Func<T[][], Answer<T>> Answers(Operator asked, int sweeps = 1)
    {
        if (!Graph.HasLoops || Scalar.IsSymbolic<T>() || asked.InGeneralForm)
            return Sweeps(asked, sweeps);
        var blocks = new CompiledOperator<T>(Graph, Variables, asked, isReused: false);
        return vectors =>
        {
            try
            {
                return blocks.Answer(inputs, vectors);
            }
            catch (ArithmeticException) when (typeof(T) == typeof(Rational))
            {
                // Blocks compute some of what is not taken, where exact numbers may throw. A sweep node by node does not.
                return Sweeps(asked)(vectors);
            }
        };
    }

    /// <summary>The same node by node, with any loops unrolled.</summary>
    public Func<T[][], Answer<T>> Sweeps(Operator asked, int sweeps = 1) => Sweeps(asked, Prepare(asked.Order), sweeps);

    /// <summary>The outputs for these jets of the variables, whose values must be the point.</summary>
    public Jet<T>[] Jets(Ring ring, Jet<T>[] variables)
    {
        var prepared = Prepare(ring.Order);
        var jets = JetEvaluation.Outputs<T>(prepared.Trace, ring, variables);
        var given = variables.Select(jet => jet.Terms);
        if (!Extremes.Matter<T>() || !prepared.Range.MayBeOutOfRange([.. jets.SelectMany(jet => jet.Terms)], ring.Order, given))
            return jets;
        var wide = Array.ConvertAll(variables, jet => new Jet<Wide>(ring, WideRange<T>.Widen(jet.Terms), jet.Reach));
        return [.. JetEvaluation.Outputs<Wide>(prepared.Range.Widened, ring, wide)
            .Zip(jets, (redone, jet) => new Jet<T>(ring, WideRange<T>.Narrow(redone.Terms), redone.Reach).WithValue(jet.Value))];
    }

    /// <summary>The jet of the graph's function.</summary>
    public JetMap<T> Jet(int order)
    {
        var ring = Ring.Of(Variables, order);
        RingSize.RequireRoom(ring, Variables);
        var point = Point.ToArray();
        return new JetMap<T>(point, Jets(ring, [.. point.Select((x, i) => ring.Variable(i, x))]));
    }

    /// <summary>The derivative along some directions, as a program at the same point.</summary>
    public Recorded<T> Along(T[][] directions, int furtherOrder)
    {
        var (swept, point) = ForwardSweep.Recorded(TraceTo(directions.Length + furtherOrder), directions);
        return new Recorded<T>(swept, point, Variables);
    }

    private static Func<T[][], Answer<T>> Sweeps(Operator asked, Prepared prepared, int sweeps)
    {
        var sweep = asked.On(prepared.Trace, sweeps);
        if (!Extremes.Matter<T>() || asked.Order == 0)
            return sweep;
        return vectors =>
        {
            var answer = sweep(vectors);
            if (!prepared.Range.MayBeOutOfRange(answer.Entries, asked.Order, vectors))
                return answer;
            var redone = asked.On(prepared.Range.Widened)(Array.ConvertAll(vectors, WideRange<T>.Widen));
            var entries = WideRange<T>.Narrow(redone.Entries);
            if (asked.Value is { } value)
                entries[value] = answer.Entries[value];
            return new(entries, redone.Sparsity, redone.JacobianSparsity);
        };
    }

    private Prepared Prepare(int order)
    {
        // Read once: another thread may put a settled trace there, whose ties must not be settled again.
        var last = _last;
        if (last is not null && (last.Order == order || (last.Order > 0 && !Graph.HasCalls)))
            return last;
        if (_whole?.TraceTo(order) is { } whole)
            return _last = new Prepared(order, whole.Giving([whole.Graph.Outputs[_output]]));
        var trace = last is not null && !Graph.HasCalls ? last.Trace : new(Subprogram.Expanded(Graph, order), inputs, Variables);
        return _last = Prepared.Of(order, trace);
    }

    private sealed record Prepared(int Order, Trace<T> Trace)
    {
        public WideRange<T> Range => field ??= new(Trace);

        /// <summary>A value needs no sides, and exact numbers might throw in finding them.</summary>
        public static Prepared Of(int order, Trace<T> trace) => new(order, order == 0 ? trace : TieBreaking.Of(trace));
    }
}
