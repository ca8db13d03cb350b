using System.Runtime.CompilerServices;
using Wide = Jets.Algebra.BigFloat<Jets.Algebra.Bits128>;

namespace Jets.Transforms;

/// <summary>
/// An operator's kernel for one path through a program. The kernel is right at ordinary points. Where its watch shows several ties,
/// extreme values or a result that is not finite, the call is done again with more care.
/// </summary>
internal sealed class CompiledOperator<T> where T : IFloatingPointIeee754<T>
{
    /// <summary>A program that unrolls to more than this is not swept node by node, which would take gigabytes.</summary>
    public const int MostUnrolled = 1 << 24;

    /// <summary>Up to this it is swept so on a tie, which takes the very sides of the unrolled program.</summary>
    private const int MostUnrolledOnTie = 1 << 16;

    private readonly Graph _graph;
    private readonly int _variables;
    private readonly Operator _asked;
    private readonly OperatorKernel<T> _kernel;
    private readonly Lazy<CompiledOperator<T>> _probe;
    private readonly Lazy<CompiledOperator<T>> _ties;
    private readonly Lazy<CompiledOperator<T>> _values;
    private readonly Lazy<CompiledOperator<T>> _perturbed;
    private readonly SettledKernels<T> _settled;
    private readonly long _unrolledSize;
    private readonly bool _hasLoops;
    private readonly bool _probesTies;
    private readonly int _moderate;

    /// <summary>One that is not <paramref name="isReused"/> emits only what pays within one call.</summary>
    public CompiledOperator(Graph graph, int variables, Operator asked, bool isReused)
    {
        _graph = graph;
        _variables = variables;
        _asked = asked;
        _hasLoops = graph.HasLoops;
        _probesTies = asked.ProbesTies(graph);
        _unrolledSize = _hasLoops ? Loop.UnrolledSize(graph) : 0;
        _moderate = Readings.Moderate(asked.Order);
        _kernel = _hasLoops
            ? LoopKernels.Of<T>(graph, variables, asked, isReused)
            : OperatorKernel<T>.Of(graph, variables, asked, isReused);
        _settled = new(graph, variables, asked);
        _probe = new(() => new(graph, variables, new Operator(OperatorKind.Probe), isReused));
        _ties = new(() => new(graph, variables, asked.TieProbe(), isReused));
        _values = new(() => new(graph, variables, new Operator(OperatorKind.Values), isReused));
        _perturbed = new(() => new(TiePerturbation.Of(graph, variables, asked.Order), variables, asked, isReused) { IsSettled = true });
    }

    public Kernel<T> Kernel => _kernel.Kernel;

    public Sparsity? Sparsity => _kernel.Sparsity;

    public JacobianSparsity? JacobianSparsity => _kernel.JacobianSparsity;

    public bool IsInterpreted => _kernel.IsInterpreted;

    /// <summary>Whether the graph settles its own ties. It is then never unrolled.</summary>
    private bool IsSettled { get; init; }

    /// <summary>The results for the inputs in a workspace of the kernel. They last until it runs again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<T> Run(Workspace<T> workspace)
    {
        workspace.Run();
        var outputs = workspace.Outputs;
        var results = outputs[..^_kernel.Watch.Count];
        if (_asked.Kind == OperatorKind.Values || IsOrdinary(workspace.Inputs, outputs))
            return results;
        return Review(workspace, workspace is LoopWorkspace<T> { HasResultsApart: true } loops ? loops.ResultsApart : results);
    }

    /// <summary>Writes them, with no copy in between if the kernel can.</summary>
    public void Run(Workspace<T> workspace, Span<T> results)
    {
        if (workspace is not LoopWorkspace<T> { HasResultsApart: true } loops)
        {
            Run(workspace).CopyTo(results);
            return;
        }

        loops.Run(results);
        Review(workspace, results).CopyTo(results);
    }

    /// <summary>For a caller that keeps the answer.</summary>
    public Answer<T> Answer(ReadOnlySpan<T> inputs, T[][] vectors)
    {
        var workspace = Begin(inputs, vectors);
        var answer = new Answer<T>(Run(workspace).ToArray(), Sparsity, JacobianSparsity);
        Kernel.Return(workspace);
        return answer;
    }

    /// <summary>What the watch sees at a point.</summary>
    public Readings Read(ReadOnlySpan<T> inputs)
    {
        var workspace = Begin(inputs, []);
        workspace.Run();
        var readings = _kernel.Watch.Read(workspace.Outputs[^_kernel.Watch.Count..]);
        Kernel.Return(workspace);
        return readings;
    }

    private Workspace<T> Begin(ReadOnlySpan<T> inputs, T[][] vectors)
    {
        var workspace = Kernel.Rent();
        inputs.CopyTo(workspace.Inputs);
        for (var v = 0; v < vectors.Length; v++)
            vectors[v].CopyTo(workspace.Inputs[(inputs.Length + v * vectors[v].Length)..]);
        return workspace;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsOrdinary(ReadOnlySpan<T> inputs, ReadOnlySpan<T> outputs) =>
        typeof(T) == typeof(double) && !_hasLoops
        && Extremes.AreWithin(Unsafe.BitCast<ReadOnlySpan<T>, ReadOnlySpan<double>>(outputs), _moderate)
        && Extremes.AreWithin(Unsafe.BitCast<ReadOnlySpan<T>, ReadOnlySpan<double>>(inputs), _moderate)
        && (_kernel.Watch.Gaps == 0 || Watch.Zeros(outputs[^_kernel.Watch.Gaps..]) < 2);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<T> Review(Workspace<T> workspace, ReadOnlySpan<T> results)
    {
        ReadOnlySpan<T> inputs = workspace.Inputs;
        if (_asked.Order == 0 || (_asked.Value is { } value && !T.IsFinite(results[value])))
            return results;
        var readings = _kernel.Watch.Read(workspace.Outputs[^_kernel.Watch.Count..]) | new Readings { Factors = Extremes.Of(inputs) };
        var point = inputs[.._graph.Inputs];
        if (readings.NeedsProbe(_asked.Order))
            readings |= _probe.Value.Read(point) with { Ties = 0 };
        if (_probesTies && !IsSettled && readings.Ties > 1)
            readings = readings with { Ties = _ties.Value.Read(point).Ties };
        var isTied = readings.Ties > 1 && !IsSettled;
        var isFinite = Scalar.AllFinite(results) || FailsOnlyWithItsValues(inputs, results);
        var isOutOfRange = readings.MayBeOutOfRange(results, _asked.Order) || (!isFinite && !readings.AreModerate(_asked.Order));
        var isTrusted = isFinite && !isOutOfRange;
        if (isTrusted && !isTied)
            return results;
        if (isTrusted && !_hasLoops && _settled.TryCorrect(workspace, results.Length))
            return results;
        return Redo(inputs.ToArray(), isTied, isOutOfRange) ?? results;
    }

    /// <summary>Whether the slopes that are not finite are all those of outputs that are not, as for a missing datum.</summary>
    private bool FailsOnlyWithItsValues(ReadOnlySpan<T> inputs, ReadOnlySpan<T> entries)
    {
        if (!_hasLoops || JacobianSparsity is not { } sparsity)
            return false;
        var workspace = _values.Value.Begin(inputs, []);
        var values = _values.Value.Run(workspace);
        var output = 0;
        while (output < sparsity.Outputs
            && (!T.IsFinite(values[output]) || Scalar.AllFinite(entries.Slice(sparsity.RowStarts[output], sparsity.Length(output)))))
            output++;
        _values.Value.Kernel.Return(workspace);
        return output == sparsity.Outputs;
    }

    /// <summary>Null if nothing better can be had for results that are not finite.</summary>
    private T[]? Redo(T[] inputs, bool isTied, bool isOutOfRange)
    {
        var point = inputs[.._graph.Inputs];
        var vectors = _asked.VectorsIn(inputs[_graph.Inputs..]);

        // A neighbour of an exact point has few exact values.
        if (isTied && _unrolledSize > MostUnrolledOnTie && typeof(T) != typeof(Rational))
        {
            if (UntiedNeighbour(point) is { } neighbour)
                return Aligned(_perturbed.Value.Answer([.. point, .. neighbour], vectors));
            if (_unrolledSize > MostUnrolled)
                throw TiePerturbation.NoNeighbour(MostUnrolled);
        }

        if (_hasLoops && isOutOfRange && !isTied)
        {
            var wider = new CompiledOperator<Wide>(_graph, _variables, _asked, isReused: false) { IsSettled = IsSettled };
            var answer = wider.Answer(WideRange<T>.Widen(point), Array.ConvertAll(vectors, WideRange<T>.Widen));
            return Aligned(new(WideRange<T>.Narrow(answer.Entries), answer.Sparsity, answer.JacobianSparsity));
        }

        return isTied || (!IsSettled && _unrolledSize <= MostUnrolled)
            ? Aligned(new Recorded<T>(_graph, point, _variables).Sweeps(_asked)(vectors))
            : null;
    }

    /// <summary>Null if the step to it is lost in rounding, as it is when added to a large datum.</summary>
    private T[]? UntiedNeighbour(T[] point)
    {
        var neighbour = TiePerturbation.Neighbour<T>(point.AsSpan(0, _variables));
        return _ties.Value.Read([.. neighbour, .. point.AsSpan(_variables)]).Ties == 0 ? neighbour : null;
    }

    /// <summary>The entries in the kernel's own order. A sweep on numbers holds only those of the sides that it takes.</summary>
    private T[] Aligned(Answer<T> answer)
    {
        if (Sparsity is { } partials)
            return [.. partials.Select(by => Entry(answer.Sparsity!.IndexOf(by.AsSpan())))];
        if (JacobianSparsity is { } kept)
            return [.. kept.Rows.Zip(kept.Columns, Slope)];
        return answer.JacobianSparsity is null
            ? answer.Entries
            : [.. Enumerable.Range(0, _graph.Outputs.Length * _variables).Select(at => Slope(at / _variables, at % _variables))];

        T Slope(int row, int column) => Entry(answer.JacobianSparsity?.IndexOf(row, column) ?? row * _variables + column);

        T Entry(int entry) => entry < 0 ? T.Zero : answer.Entries[entry];
    }
}
