using System.Runtime.InteropServices;

namespace Jets.Transforms;

/// <summary>
/// Which side each pair of values has taken on its tie so far. Max(0, x) takes x ≤ 0, so an Abs(x) after it must take that side too.
/// What can be settled so, while recording, holds in every use of the graph.
/// </summary>
internal sealed class TieSides
{
    /// <summary>A long loop must not fill the memory. Ties that are not settled here are settled at the point.</summary>
    private const int MostPairs = 1 << 16;

    private HashSet<(Term Larger, Term Smaller)>? _taken;

    /// <summary>Whether the first may count as the larger on a tie. If it may or must, it now does; and if not, the second.</summary>
    public bool MayLead(GraphBuilder nodes, Term first, Term second, bool mustLead)
    {
        var (larger, smaller) = Simplest(nodes, first, second);
        _taken ??= [];
        var mayLead = mustLead || _taken.Contains((larger, smaller)) || !_taken.Contains((smaller, larger));
        if (mayLead && _taken.Count < MostPairs)
            _taken.Add((larger, smaller));
        return mayLead;
    }

    /// <summary>a − b against 0 is a against b, and −a against −b is b against a.</summary>
    private static (Term, Term) Simplest(GraphBuilder nodes, Term first, Term second)
    {
        if (Negative(nodes, first) is { } left && Negative(nodes, second) is { } right)
            (first, second) = (right, left);
        if (second == new Term(0.0) && first.Node >= 0 && nodes[first.Node] is { Op: Op.Subtract } rising)
            return (Of(nodes, rising.A), Of(nodes, rising.B));
        if (first == new Term(0.0) && second.Node >= 0 && nodes[second.Node] is { Op: Op.Subtract } falling)
            return (Of(nodes, falling.B), Of(nodes, falling.A));
        return (first, second);
    }

    private static Term? Negative(GraphBuilder nodes, Term x) =>
        x.Node < 0 ? new Term(0 - x.Constant) : nodes[x.Node].Op == Op.Negate ? Of(nodes, nodes[x.Node].A) : null;

    private static Term Of(GraphBuilder nodes, int n) => nodes[n].Op == Op.Constant ? new(nodes[n].Value) : new(Node: n);

    /// <summary>A node, or else a constant.</summary>
    [StructLayout(LayoutKind.Auto)]
    internal readonly record struct Term(double Constant = 0, int Node = -1);
}
