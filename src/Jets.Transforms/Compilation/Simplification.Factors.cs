namespace Jets.Transforms;

// Each degree of a Taylor kernel waits for the one before, and so for every constant factor on the way.
internal sealed partial class Simplification
{
    /// <summary>Factors within so many powers of two of 1 are merged, which takes nothing out of range that was well inside.</summary>
    private const int MostMergedTwos = 16;

    /// <summary>Whether each node depends on the last input, which is the unit. The others must round as the user's formulas do.</summary>
    private static bool[] AreHigherTerms(Graph graph)
    {
        var isHigher = new bool[graph.Count];
        isHigher[graph.Inputs - 1] = true;
        for (var n = graph.Inputs; n < isHigher.Length; n++)
        {
            foreach (var operand in graph.Nodes[n].Operands)
                isHigher[n] |= isHigher[operand];
        }

        return isHigher;
    }

    private static bool IsModerate(double factor) => Math.ILogB(factor) is >= -MostMergedTwos and <= MostMergedTwos;

    /// <summary>c·(d·x) as (c·d)·x.</summary>
    private Signed WithOneFactor(Signed value) => Scaling(value.Node) is var (outer, inner) && Scaling(inner) is var (factor, x)
        ? Product(new Signed(x, value.IsNegated), Constant(outer * factor))
        : value;

    private (double Factor, int Operand)? Scaling(int n) =>
        _builder[n] is { Op: Op.Multiply } product && ValueOf(new(product.A)) is { } factor && IsModerate(factor)
            ? (factor, product.B)
            : null;
}
