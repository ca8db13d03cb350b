namespace Jets.Transforms;

/// <summary>Whole numbers read off an expression by comparisons alone, so that the guards say where they stay the same.</summary>
internal static class WholePart
{
    private const int SignificandBits = 53;

    private const int HighestExponent = 1023;

    /// <summary>The value without its fraction, or null if it is not finite.</summary>
    public static BigInteger? Of(Expr value)
    {
        if (value < Expr.Zero)
            return -Of(-value);
        var whole = BigInteger.Zero;
        for (var rest = value; !(rest < Expr.One);)
        {
            if (BitLength(rest) is not { } bits)
                return null;

            // Only bounds that a double can hold are compared with, so a longer type takes several rounds.
            var shift = Math.Max(0, bits - SignificandBits);
            var least = 1L << (bits - shift - 1);
            var leading = LastWhere(n => !(rest < Math.ScaleB(n, shift)), least, 2 * least);
            whole += (BigInteger)leading << shift;
            if (shift == 0)
                break;
            rest -= Math.ScaleB(leading, shift);
        }

        return whole;
    }

    /// <summary>The binary exponent of a finite value that is not zero.</summary>
    public static int OfLog2(Expr value)
    {
        var size = Expr.Abs(value);
        return (int)LastWhere(n => size >= Math.ScaleB(1, (int)n), Math.ILogB(double.Epsilon), HighestExponent + 1);
    }

    /// <summary>Whether a recorded expression is whole by construction, as a floor is. It then has no derivatives to lose.</summary>
    public static bool IsAllOf(Expr value)
    {
        var nodes = value.Recorder!.Builder;
        HashSet<int> seen = [];
        Stack<int> pending = new([value.Index]);
        while (pending.TryPop(out var n))
        {
            if (n >= nodes.Count)
                return false;
            var node = nodes[n];
            if (!seen.Add(n) || node.Op is Op.Floor or Op.Less || (node is { Op: Op.Constant, C: < 0 } && double.IsInteger(node.Value)))
                continue;
            if (node.Op is not (Op.Add or Op.Subtract or Op.Multiply or Op.Negate or Op.Abs or Op.Mod or Op.Select))
                return false;
            foreach (var operand in node.Operands[(node.Op == Op.Select ? 1 : 0)..])
                pending.Push(operand);
        }

        return true;
    }

    /// <summary>The bits before the point of a value that is not below 1, or null if it is not finite.</summary>
    private static int? BitLength(Expr value)
    {
        for (var bits = 1; bits <= SignificandBits; bits++)
        {
            if (value < Math.ScaleB(1, bits))
                return bits;
        }

        if (!Expr.IsFinite(value))
            return null;
        return value / 2 < Math.ScaleB(1, HighestExponent)
            ? OfLog2(value) + 1
            : throw new OverflowException("The expression is beyond the range of double, so it has no whole part that can be recorded.");
    }

    /// <summary>Bisects for the last n in [low, high) that passes a test which low passes.</summary>
    private static long LastWhere(Func<long, bool> passes, long low, long high)
    {
        while (high - low > 1)
        {
            var middle = low + (high - low) / 2;
            (low, high) = passes(middle) ? (middle, high) : (low, middle);
        }

        return low;
    }
}
