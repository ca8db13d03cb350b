using System.Runtime.CompilerServices;

namespace Jets.Transforms;

/// <summary>Checks the index of each pick in every row. It lists only those that follow neither a stride nor the pick before.</summary>
internal sealed class PickedPlaces
{
    /// <summary>Emitting a kernel costs about as much as interpreting this many operations.</summary>
    private const int OperationsWorthEmitting = 1 << 20;

    private readonly LoopBody _body;
    private readonly DataTable _rows;
    private readonly int[] _lengths;
    private readonly Workspace<double> _workspace;

    private PickedPlaces(LoopBody body, DataTable rows)
    {
        _body = body;
        _rows = rows;
        _lengths = Array.ConvertAll(body.Lists, list => list.End.Value - list.Start.Value);
        var isLong = (long)rows.Count * (body.Indices.Operations.Length + body.Lists.Length) > OperationsWorthEmitting;
        _workspace = (isLong ? Compiler.CompileFaithfully<double>(body.Indices) : Compiler.Interpret<double>(body.Indices)).Rent();
    }

    /// <summary>For each pick, its index in each row. There must be a row.</summary>
    public static Places[] Of(LoopBody body, DataTable rows)
    {
        if (body.Indices.CountUses().AsSpan(0, body.FirstColumn).ContainsAnyExcept(0))
        {
            throw new InvalidOperationException(
                "The index of a Pick must follow from the row alone, and not from variables, parameters, a state or another Pick. "
                + "To choose by those, use Select.");
        }

        return body.Lists.Length == 0 ? [] : new PickedPlaces(body, rows).All();
    }

    private Places[] All()
    {
        int[] first = new int[_lengths.Length], second = new int[_lengths.Length];
        Read(row: 0, first);
        Read(Math.Min(1, _rows.Count - 1), second);
        Places[] places = [.. first.Zip(second, (start, next) => new Places(start, next - start))];
        var (isUneven, partsFromLast) = Survey(places);
        var lists = List([.. isUneven.Select((uneven, p) => uneven && (p == 0 || partsFromLast[p]))]);
        for (var p = 0; p < places.Length; p++)
        {
            // Those that differ only by a shift, as a record's fields do, share their list.
            if (isUneven[p])
                places[p] = lists[p] is { } listed ? new Places(0, 0, listed) : places[p - 1] + (first[p] - first[p - 1]);
        }

        return places;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (bool[] IsUneven, bool[] PartsFromLast) Survey(Places[] even)
    {
        bool[] isUneven = new bool[even.Length], partsFromLast = new bool[even.Length];
        var indices = new int[even.Length];
        for (var row = 0; row < _rows.Count; row++)
        {
            Read(row, indices);
            for (int p = 0, lastMove = 0; p < indices.Length; p++)
            {
                var move = indices[p] - even[p].Start;
                isUneven[p] |= move != (long)even[p].Stride * row;
                partsFromLast[p] |= move != lastMove;
                lastMove = move;
            }
        }

        return (isUneven, partsFromLast);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[]?[] List(bool[] isWanted)
    {
        var lists = Array.ConvertAll(isWanted, wanted => wanted ? new int[_rows.Count] : null);
        int[] picks = [.. Enumerable.Range(0, lists.Length).Where(p => isWanted[p])];
        for (var row = 0; row < _rows.Count && picks.Length > 0; row++)
        {
            var indices = Run(row);
            foreach (var p in picks)
                lists[p]![row] = (int)indices[p];
        }

        return lists;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Read(int row, int[] indices)
    {
        var computed = Run(row);
        for (var p = 0; p < indices.Length; p++)
            indices[p] = Picking.Checked(computed[p], _lengths[p], row);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<double> Run(int row)
    {
        var columns = _workspace.Inputs[_body.FirstColumn..];
        for (var column = 0; column < columns.Length; column++)
            columns[column] = _rows[row, column];
        _workspace.Run();
        return _workspace.Outputs;
    }
}
