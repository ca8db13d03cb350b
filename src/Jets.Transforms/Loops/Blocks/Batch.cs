using System.Runtime.CompilerServices;

namespace Jets.Transforms;

/// <summary>A <see cref="BlockLayout"/> as a kernel for several rows at once, with the moves between it and the memory.</summary>
internal sealed class Batch<T> where T : IFloatingPointIeee754<T>
{
    private const int Line = MemoryMap.Line;

    /// <summary>A short body takes more rows at once, while its numbers stay in the first cache.</summary>
    private const int CachedNumbers = 4096, MostLines = 8;

    private readonly DataTable? _rows;
    private readonly int _count;
    private readonly bool _overwrites;
    private readonly Kernel<T> _kernel;
    private readonly BlockLayout _layout;

    /// <summary>With no cache of <paramref name="emitted"/> kernels, the body is interpreted.</summary>
    public Batch(Block block, KernelCache? emitted)
    {
        _rows = block.Rows;
        _count = block.Count;
        _overwrites = block.Overwrites;
        var body = Simplification.Of(block.Body, Simplification.TargetOf<T>());
        _layout = new BlockLayout(block, body, block.Overwrites);
        var arranged = _layout.Body;
        Operations = arranged.Count - arranged.Inputs;
        IsInterpreted = emitted is null || !Compiler.CanEmit<T>() || Operations > Compiler.MostInstructions;
        var hasLanes = !IsInterpreted && !body.HasCalls && block.Traversal is Traversal.Independent or Traversal.Search;
        var numbers = _layout.Gathered.Length + _layout.Columns.Length + arranged.Outputs.Length + Operations / 8 + 1;
        Width = hasLanes ? Line * Math.Clamp(CachedNumbers / (Line * numbers), 1, MostLines) : 1;
        _kernel = IsInterpreted ? Compiler.Interpret<T>(arranged) : emitted!.Of<T>(arranged, Width, _layout.Broadcast.Length);
    }

    /// <summary>The rows in one run of the kernel.</summary>
    public int Width { get; }

    public int Operations { get; }

    public bool IsInterpreted { get; }

    /// <summary>Sums are kept lane by lane, and their lanes added at the end.</summary>
    public int SumsLength => _layout.Summed.Length * Width;

    public int ScatteredLength => _layout.Scattered.Length * Width;

    public Workspace<T> Begin(T[] memory)
    {
        var workspace = _kernel.Rent();
        var inputs = workspace.Inputs[^_layout.Broadcast.Length..];
        for (var i = 0; i < inputs.Length; i++)
            inputs[i] = memory[_layout.Broadcast[i]];
        return workspace;
    }

    public void End(Workspace<T> workspace) => _kernel.Return(workspace);

    /// <summary>The outputs for the rows from the <paramref name="first"/>. Lanes past the last row hold other rows again.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<T> Run(Workspace<T> workspace, T[] memory, int first)
    {
        var inputs = workspace.Inputs;
        var rows = RowsFrom(first);
        var gathered = _layout.Gathered;
        if (Width == 1)
        {
            for (var i = 0; i < gathered.Length; i++)
                inputs[i] = memory[gathered[i].In(memory, first)];
        }
        else
        {
            for (var i = 0; i < gathered.Length; i++)
            {
                var lanes = inputs.Slice(i * Width, Width);
                gathered[i].Read(memory, first, lanes[..rows]);
                for (var lane = rows; lane < lanes.Length; lane++)
                    lanes[lane] = lanes[rows - 1];
            }
        }

        if (_layout.Columns.Length > 0)
            LoadColumns(inputs.Slice(gathered.Length * Width, _layout.Columns.Length * Width), first, rows);
        workspace.Run();
        return workspace.Outputs;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Accumulate(Span<T> sums, ReadOnlySpan<T> outputs, int first)
    {
        var rows = RowsFrom(first);
        if (rows == Width)
            Stretch.Add(sums, outputs);
        for (var at = 0; rows < Width && at < sums.Length; at += Width)
            Stretch.Add(sums.Slice(at, rows), outputs[at..]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddSums(T[] memory, ReadOnlySpan<T> sums)
    {
        for (var k = 0; k < _layout.Summed.Length; k++)
        {
            var total = T.NegativeZero;
            foreach (var lane in sums.Slice(k * Width, Width))
                total += lane;
            memory[_layout.Summed[k]] += total;
        }
    }

    /// <summary>A block that overwrites has its places among the results, and not in the memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Scatter(T[] memory, Span<T> results, ReadOnlySpan<T> outputs, int first)
    {
        var rows = RowsFrom(first);
        for (var k = 0; k < _layout.Scattered.Length; k++)
        {
            if (_overwrites)
                _layout.Scattered[k].Write(results, first, outputs.Slice(k * Width, rows));
            else if (Width == 1)
                memory[_layout.Scattered[k].In(memory, first)] += outputs[k];
            else
                _layout.Scattered[k].Add(memory, first, outputs.Slice(k * Width, rows));
        }
    }

    /// <summary>Spare lanes repeat the last row whole, so that the watch sees nothing that no row gives.</summary>
    private void LoadColumns(Span<T> lanes, int first, int rows)
    {
        _rows!.Load(first, Width, _layout.Columns, lanes);
        for (var at = 0; rows < Width && at < lanes.Length; at += Width)
            lanes[(at + rows)..(at + Width)].Fill(lanes[at + rows - 1]);
    }

    private int RowsFrom(int first) => Math.Min(Width, _count - first);
}
