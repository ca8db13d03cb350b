using System.Runtime.CompilerServices;
using System.Runtime.ExceptionServices;
using CommunityToolkit.HighPerformance.Buffers;

namespace Jets.Transforms;

/// <summary>Runs a block on a memory. Threads may share it, each with a memory of its own.</summary>
internal sealed class BlockKernel<T> where T : IFloatingPointIeee754<T>
{
    /// <summary>The operations in a piece of work for one thread. Each has its own sums, so threads do not change the bits.</summary>
    private const int OperationsInPiece = 1 << 22;

    private const int FewestRowsInPiece = 256;

    private const int MostRowsInPiece = 8192;

    private readonly Block _block;
    private readonly Batch<T> _batch;
    private readonly int _rowsInPiece;

    public BlockKernel(Block block, KernelCache? emitted)
    {
        _block = block;
        _batch = new Batch<T>(block, emitted);
        var rows = Math.Clamp(OperationsInPiece / Math.Max(_batch.Operations, 1), FewestRowsInPiece, MostRowsInPiece);
        _rowsInPiece = rows / _batch.Width * _batch.Width;
    }

    public bool IsInterpreted => _batch.IsInterpreted;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Readings Run(T[] memory, Span<T> results)
    {
        switch (_block.Traversal)
        {
            case Traversal.Search:
                return Search(memory);
            case Traversal.Found:
                var row = int.CreateChecked(memory[_block.RowAt]);
                return Run(memory, results, row, row + 1);
            case Traversal.Independent when _block.Rows!.Threads > 1 && _block.Count > _rowsInPiece:
                return RunOnThreads(memory, results, _block.Rows.Threads);
            case Traversal.Independent:
                Readings readings = default;
                for (var first = 0; first < _block.Count; first += _rowsInPiece)
                    readings |= Run(memory, results, first, Math.Min(first + _rowsInPiece, _block.Count));
                return readings;
            default:
                return Run(memory, results, 0, _block.Count);
        }
    }

    private Readings Run(T[] memory, Span<T> results, int first, int end)
    {
        using var sums = SpanOwner<T>.Allocate(_batch.SumsLength);
        var readings = Sweep(memory, results, first, end, sums.Span, deferred: []);
        _batch.AddSums(memory, sums.Span);
        return readings;
    }

    /// <summary>It throws what one thread would.</summary>
    private static void InParallel(int first, int end, int threads, Action<int> work)
    {
        try
        {
            Parallel.For(first, end, new ParallelOptions { MaxDegreeOfParallelism = threads }, work);
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }
    }

    /// <summary>Pieces are computed side by side, and then added to the memory in the order of one thread.</summary>
    private Readings RunOnThreads(T[] memory, Span<T> results, int threads)
    {
        const int PiecesToAThread = 4;
        var pieces = (_block.Count - 1) / _rowsInPiece + 1;
        var length = _batch.SumsLength + _rowsInPiece / _batch.Width * _batch.ScatteredLength;
        var together = (int)Math.Min(pieces, Math.Min((long)PiecesToAThread * threads, Array.MaxLength / Math.Max(length, 1)));
        using var buffer = MemoryOwner<T>.Allocate(together * length);
        var seen = new Readings[pieces];
        for (var done = 0; done < pieces; done += together)
        {
            var end = Math.Min(done + together, pieces);
            InParallel(done, end, threads, piece =>
                seen[piece] = Sweep(memory, results: [], Start(piece), Start(piece + 1), Sums(piece), Deferred(piece)));
            for (var piece = done; piece < end; piece++)
            {
                for (int row = Start(piece), at = 0; row < Start(piece + 1); row += _batch.Width, at += _batch.ScatteredLength)
                    _batch.Scatter(memory, results, Deferred(piece)[at..], row);
                _batch.AddSums(memory, Sums(piece));
            }
        }

        return seen.Aggregate((all, more) => all | more);

        int Start(int piece) => (int)Math.Min((long)piece * _rowsInPiece, _block.Count);

        Span<T> Sums(int piece) => buffer.Span.Slice(piece % together * length, _batch.SumsLength);

        Span<T> Deferred(int piece) => buffer.Span.Slice(piece % together * length, length)[_batch.SumsLength..];
    }

    /// <summary>What the rows add to places of their own goes to the memory at once, unless there is room to defer it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Readings Sweep(T[] memory, Span<T> results, int first, int end, Span<T> sums, Span<T> deferred)
    {
        Readings readings = default;
        var workspace = _batch.Begin(memory);
        sums.Fill(T.NegativeZero);
        for (var done = first; done < end; done += _batch.Width)
        {
            var row = _block.Traversal == Traversal.Backward ? end - 1 - done : done;
            var outputs = _batch.Run(workspace, memory, row);
            var scattered = outputs.Slice(sums.Length, _batch.ScatteredLength);
            _batch.Accumulate(sums, outputs, row);
            if (deferred.IsEmpty)
                _batch.Scatter(memory, results, scattered, row);
            else
                scattered.CopyTo(deferred[((done - first) / _batch.Width * scattered.Length)..]);
            if (_block.Watch.Count > 0)
                readings |= _block.Watch.Read(outputs[(sums.Length + scattered.Length)..], _batch.Width);
        }

        _batch.End(workspace);
        return readings;
    }

    /// <summary>How many of the first values are below a bound, in whole vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Smaller(ReadOnlySpan<T> values, T bound)
    {
        var count = 0;
        while (typeof(T) == typeof(double) && count + Vector<T>.Count <= values.Length
            && Vector.LessThanAll(new Vector<T>(values[count..]), new Vector<T>(bound)))
            count += Vector<T>.Count;
        return count;
    }

    /// <summary>Without their rates, or with kinks of their own, two equal rows may hide several ties.</summary>
    private int TiesBetween(T rate, T other) => !_block.HasRates || T.IsNaN(rate + other) ? 2 : rate == other ? 0 : 1;

    /// <summary>The first row that is NaN, or else the first of the largest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Readings Search(T[] memory)
    {
        var found = -1;
        var largest = T.Zero;
        var second = T.Zero;
        var ties = 0L;
        var workspace = _batch.Begin(memory);
        for (var first = 0; first < _block.Count && !T.IsNaN(largest); first += _batch.Width)
        {
            var outputs = _batch.Run(workspace, memory, first);
            var values = outputs[..Math.Min(_batch.Width, _block.Count - first)];
            var seconds = outputs.Slice((_block.Adds.Length - 1) * _batch.Width, _batch.Width);
            for (var lane = found < 0 ? 0 : Smaller(values, largest); lane < values.Length; lane++)
            {
                if (found >= 0 && (values[lane] < largest || T.IsNaN(largest)))
                    continue;
                var isTied = found >= 0 && values[lane] == largest;
                ties = isTied ? ties + TiesBetween(seconds[lane], second) : 0;
                if (!isTied || (!_block.HasRates && seconds[lane] > second))
                {
                    found = first + lane;
                    largest = values[lane];
                    second = seconds[lane];
                }
            }
        }

        _batch.End(workspace);
        memory[_block.RowAt] = Scalar.Whole<T>(found);
        return new Readings { Ties = (int)Math.Min(ties, 2) };
    }
}
