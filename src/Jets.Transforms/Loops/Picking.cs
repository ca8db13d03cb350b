using System.Runtime.CompilerServices;

namespace Jets.Transforms;

/// <summary>The element of a list at an index that is an expression.</summary>
internal static class Picking
{
    /// <summary>An error names the <paramref name="row"/>, if that is known.</summary>
    public static Expr Of(ReadOnlySpan<Expr> list, Expr index, int? row = null)
    {
        if (index.Recorder is null)
            return list[Checked(index.ReadValue(), list.Length, row)];
        if (index.Recorder.Owner is RowRecording recording)
            return recording.Pick(list, index);

        // Outside a loop the index has a value, and guards say where it stays the same.
        return Expr.IsInteger(index) && index >= 0 && index < list.Length
            ? list[(int)index]
            : throw new ArgumentException($"The index of a Pick is not a whole number from 0 to {list.Length - 1}.");
    }

    /// <summary>By a Select for each element, at a whole index in range.</summary>
    public static Expr Choose(ReadOnlySpan<Expr> list, Expr index)
    {
        var chosen = list[0];
        for (var i = 1; i < list.Length; i++)
            chosen = Piecewise.Select(Piecewise.Less(index, i), chosen, list[i]);
        return chosen;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Checked(double index, int length, int? row) =>
        index >= 0 && index < length && double.IsInteger(index)
            ? double.ConvertToIntegerNative<int>(index)
            : throw BadIndex(index, length, row);

    private static ArgumentException BadIndex(double index, int length, int? row)
    {
        var where = row is null ? "The" : $"In row {row}, counted from 0, the";
        return new ArgumentException(FormattableString.Invariant(
            $"{where} index of a Pick is {index}, but it must be a whole number from 0, and below the list's length of {length}."));
    }
}
