namespace Jets.Transforms;

/// <summary>A graph with its point. A long program in doubles keeps no trace until one is asked for: a gradient borrows its own.</summary>
internal sealed class Recorded<T> where T : IFloatingPointIeee754<T>
{
    private readonly T[] _inputs = [];
    private Trace<T>? _trace;

    public Recorded(Trace<T> trace) => (Graph, Variables, _trace) = (trace.Graph, trace.Variables, trace);

    public Recorded(Graph graph, T[] inputs, int variables)
    {
        (Graph, Variables, _inputs) = (graph, variables, inputs);
        _trace = Scratch.IsWorthKeeping<T>(graph.Count) ? null : Trace;
    }

    public Graph Graph { get; }

    public int Variables { get; }

    // A race only evaluates the graph twice.
    public Trace<T> Trace => _trace ??= new Trace<T>(Graph, _inputs, Variables);

    /// <summary>The result must not refer to the trace.</summary>
    public TResult Using<TResult>(Func<Trace<T>, TResult> sweep)
    {
        if (_trace is { } kept)
            return sweep(kept);
        var (values, varies) = (Scratch.Zeros<T>(Graph.Count), Scratch.Zeros<Gate>(Graph.Count));
        Evaluation.Fill<T>(Graph, _inputs, values);
        var result = sweep(new Trace<T>(Graph, Variables, values, varies));
        Scratch.Release(values);
        Scratch.Release(varies);
        return result;
    }
}
