using System.Runtime.CompilerServices;

namespace Jets.Transforms;

/// <summary>The rows of a Jacobian that come straight from loops: those that read only variables and give only outputs.</summary>
internal sealed class JacobianRows
{
    private const int Nowhere = -1;

    private readonly BlockProgram _program;
    private readonly int[] _outputOf;
    private readonly int[] _loopOf;
    private readonly List<DirectLoop> _loops = [];

    public JacobianRows(BlockProgram program)
    {
        _program = program;
        var outputs = program.Graph.Outputs;
        _outputOf = [.. Enumerable.Repeat(Nowhere, program.Graph.Count)];
        _loopOf = [.. Enumerable.Repeat(Nowhere, outputs.Length)];
        foreach (var (output, n) in outputs.Index())
            _outputOf[n] = output;
        foreach (var loop in program.Blocks.Where(IsDirect))
        {
            foreach (var output in _outputOf.AsSpan(loop.Adds[0].Start, loop.Count * loop.Adds.Length))
                _loopOf[output] = _loops.Count;
            _loops.Add(Swept(loop));
        }
    }

    public IReadOnlyList<Block> Loops => _loops.ConvertAll(loop => loop.Loop);

    /// <summary>The entries of these rows, before those are merged that have picked one variable twice.</summary>
    public long Terms => _loops.Sum(loop => (long)loop.Loop.Count * loop.Body.Columns.Length);

    public bool Has(int output) => _loopOf[output] != Nowhere;

    /// <summary>That of all outputs, given that of the <paramref name="others"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public JacobianSparsity Sparsity(JacobianSparsity? others)
    {
        var most = (others?.Count ?? 0) + Terms;
        Dense.Size(most, "the entries of a sparse Jacobian", "Use a product.");
        var starts = new int[_loopOf.Length + 1];
        var columns = new int[most];
        for (int output = 0, other = 0; output < _loopOf.Length; output++)
        {
            var free = columns.AsSpan(starts[output]);
            if (!Has(output))
                others!.Columns.AsSpan(others.RowStarts[other], others.Length(other)).CopyTo(free);
            starts[output + 1] = starts[output] + (Has(output) ? List(output, free) : others!.Length(other++));
        }

        Array.Resize(ref columns, starts[^1]);
        return new JacobianSparsity(_program.Variables, starts, columns);
    }

    /// <summary>The blocks that add these rows' entries, to a Jacobian at a place. The sparsity must be the one listed here.</summary>
    public IEnumerable<Block> Blocks(JacobianSparsity sparsity, int first)
    {
        foreach (var direct in _loops)
        {
            var (loop, body) = (direct.Loop, direct.Body);
            var adds = new Places[body.Columns.Length];
            var listed = new int[loop.Count];
            for (var k = 0; k < loop.Adds.Length; k++)
            {
                var entries = direct.EntriesOf(k);
                for (var rank = 0; rank < entries.Length; rank++)
                {
                    var entry = entries[rank];
                    if (rank > 0 && direct.KeepsItsOrder)
                    {
                        adds[entry] = adds[entries[0]] + rank;
                        continue;
                    }

                    Find(sparsity, loop.Adds[k], loop.Reads[body.Columns[entry]], listed);
                    adds[entry] = Places.Of(listed) + first;
                    listed = adds[entry].Offsets is null ? listed : new int[loop.Count];
                }
            }

            yield return direct.Swept with { Adds = adds };
        }
    }

    /// <summary>For each row, the entry of its result by its variable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Find(JacobianSparsity sparsity, Places results, Places variables, int[] entries)
    {
        ReadOnlySpan<int> starts = sparsity.RowStarts.AsSpan(), columns = sparsity.Columns.AsSpan();
        for (int row = 0, rank = 0; row < entries.Length; row++)
        {
            // A variable mostly has the same rank in every row.
            var output = _outputOf[results[row]];
            var own = columns[starts[output]..starts[output + 1]];
            if (rank >= own.Length || own[rank] != variables[row])
                rank = own.IndexOf(variables[row]);
            entries[row] = starts[output] + rank;
        }
    }

    private bool IsDirect(Block block) =>
        block.Call is { } call
        && _program.LoopAt(call) is { Kind: LoopKind.Map } loop
        && Enumerable.Range(call + 1, loop.Results).All(n => _program.Uses(n) == 1 && _outputOf[n] != Nowhere)
        && Enumerable.Range(0, block.Reads.Length).Except(block.Held)
            .All(read => block.Reads[read].AreBelow(_program.Variables, block.Count));

    private DirectLoop Swept(Block loop)
    {
        CompressedRows<Expr>? body = null;
        var swept = BlockSweep.Of(loop, directions: 0, order: 1, _program.Size, sweep =>
        {
            body = SparseJacobianSweep<Expr>.Of(sweep.Trace);
            foreach (var entry in body.Values)
                sweep.Add(default, entry, evenIfZero: true);
            sweep.WatchSlopes();
            return sweep.Gaps(moving: false);
        });
        return new DirectLoop(loop, swept, body!);
    }

    /// <summary>Writes the variables of an output, each once and in rising order, and gives their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int List(int output, Span<int> columns)
    {
        var direct = _loops[_loopOf[output]];
        var (row, k) = Math.DivRem(_program.Graph.Outputs[output] - direct.Loop.Adds[0].Start, direct.Loop.Adds.Length);
        var entries = direct.EntriesOf(k);
        var rises = true;
        for (var i = 0; i < entries.Length; i++)
        {
            columns[i] = direct.VariableOf(entries[i], row);
            rises &= i == 0 || columns[i] > columns[i - 1];
        }

        if (rises)
            return entries.Length;
        direct.KeepsItsOrder = false;
        columns[..entries.Length].Sort();
        var count = 0;
        for (var i = 0; i < entries.Length; i++)
        {
            if (count == 0 || columns[i] != columns[count - 1])
                columns[count++] = columns[i];
        }

        return count;
    }

    /// <summary>A loop, its sweep, and the Jacobian of its body.</summary>
    private sealed class DirectLoop(Block loop, Block swept, CompressedRows<Expr> body)
    {
        private readonly int[]?[] _entries = new int[loop.Adds.Length][];

        public Block Loop => loop;

        public Block Swept => swept;

        public CompressedRows<Expr> Body => body;

        /// <summary>Whether the variables rise in each row that has been listed as they do in the first.</summary>
        public bool KeepsItsOrder { get; set; } = true;

        /// <summary>Those of one of the body's outputs, in the order of their variables in the first row.</summary>
        public int[] EntriesOf(int output) => _entries[output] ??= Sorted(body.RowStarts[output], body.RowStarts[output + 1]);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public int VariableOf(int entry, int row) => loop.Reads[body.Columns[entry]][row];

        private int[] Sorted(int start, int end) => [.. Enumerable.Range(start, end - start).OrderBy(entry => VariableOf(entry, row: 0))];
    }
}
