using System.Runtime.CompilerServices;

namespace Jets.Transforms;

/// <summary>
/// The partials of each node up to an order: all that a sweep knows of the operations. They are the terms of the node's
/// jet in the operands to which it has an <see cref="Edge"/>.
/// </summary>
/// <param name="trace">The graph and its values.</param>
/// <param name="order">The highest degree of a term.</param>
/// <param name="keep">Whether to keep the partials of primitives for later sweeps, instead of computing them again.</param>
internal sealed class NodePartials<T>(Trace<T> trace, int order, bool keep = false) where T : IFloatingPointIeee754<T>
{
    private readonly LocalTerm<T>[] _terms = new LocalTerm<T>[Math.Max(3, 2 * order)];
    private readonly Expansion<T>?[] _expansions = new Expansion<T>?[4 * trace.Graph.Table.Length];
    private readonly LocalTerm<T>[]?[]? _kept = keep ? new LocalTerm<T>[]?[trace.Graph.Count] : null;
    private LocalTerm<Gated<T>>[] _present = [];

    public Trace<T> Trace { get; } = trace;

    /// <summary>The terms up to a degree that are there, where the node is <paramref name="live"/>. The next call reuses them.</summary>
    public ReadOnlySpan<LocalTerm<Gated<T>>> Of(int n, Edge first, Edge second, int degree, Gate live = Gate.Open)
    {
        var terms = All(n, first, second);
        if (_present.Length < terms.Length)
            _present = new LocalTerm<Gated<T>>[terms.Length];
        var count = 0;
        foreach (ref readonly var term in terms)
        {
            if (term.Degree > degree)
                break;
            if (GateOf(n, term, first, second, live) is var gate and not Gate.Shut)
                _present[count++] = new(term.First, term.Second, new(term.Coefficient, gate, Scalar.IsSymbolic<T>() ? Trace.Gates : null));
        }

        return _present.AsSpan(0, count);
    }

    /// <summary>The terms by rising degree, even in an operand that has no edge. They last until the next call.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<LocalTerm<T>> All(int n, Edge first, Edge second)
    {
        ref readonly var node = ref Trace.Graph.Nodes[n];
        var values = Trace.Values;
        switch (node.Op)
        {
            case Op.Add:
                return Linear(T.One, T.One);
            case Op.Subtract:
                return Linear(T.One, T.NegativeOne);
            case Op.Multiply when node.A == node.B:
                // As one operand, a square needs half the products.
                (_terms[0], _terms[1]) = (new(1, 0, values[node.A] + values[node.A]), new(2, 0, T.One));
                return _terms.AsSpan(0, Math.Min(2, order));
            case Op.Multiply:
                LocalJet.OfProduct(values[node.A], values[node.B], _terms);
                return _terms.AsSpan(0, order > 1 ? 3 : 2);
            default:
                return OfRarer(n, node, BinaryPrimitive.Varying(first.Exists, second.Exists));
        }
    }

    /// <summary>The gate of a term: it needs every operand in which it has a power. Sums need none, since 1·0 is 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Gate GateOf(int n, in LocalTerm<T> term, Edge first, Edge second, Gate live)
    {
        var a = term.First > 0 ? first.Gate : Gate.Open;
        var b = term.Second > 0 ? second.Gate : Gate.Open;
        if (!Scalar.IsSymbolic<T>())
            return a & b;
        if (a == Gate.Shut || b == Gate.Shut || Scalar.IsAlwaysZero(term.Coefficient))
            return Gate.Shut;
        var isTame = Trace.Graph.Nodes[n].Op != Op.Select && term.Degree == 1
            && (Expr)(object)term.Coefficient is { Source: null or Rational } constant && double.IsFinite(constant.Estimate);
        return isTame ? Gate.Open : Trace.Gates.Both(live, Trace.Gates.Both(a, b));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<LocalTerm<T>> Linear(T byFirst, T bySecond)
    {
        (_terms[0], _terms[1]) = (new(1, 0, byFirst), new(0, 1, bySecond));
        return _terms.AsSpan(0, 2);
    }

    private ReadOnlySpan<LocalTerm<T>> OfRarer(int n, in Node node, Operands varying)
    {
        var values = Trace.Values;
        switch (node.Op)
        {
            case Op.Negate:
                return Linear(T.NegativeOne, T.Zero);
            case Op.Abs:
                return Linear(Piecewise.Select(Piecewise.Less(values[node.A], T.Zero), T.NegativeOne, T.One), T.Zero);
            case Op.Mod:
                return Linear(T.One, varying == Operands.First ? T.Zero : -Piecewise.Periods(values[node.A], values[node.B]));
            case Op.Select:
                var slope = !Scalar.IsSymbolic<T>() && T.IsNaN(values[node.A]) ? values[node.A] : T.One;
                return Linear(slope, slope);
            case Op.Divide:
                var terms = _terms.AsSpan(0, varying == Operands.First ? 2 : 2 * order);
                LocalJet.OfQuotient(values[n], values[node.B], terms);
                return terms;
            default:
                return _kept is null ? Expand(node, varying) : _kept[n] ??= Expand(node, varying).ToArray();
        }
    }

    private ReadOnlySpan<LocalTerm<T>> Expand(in Node node, Operands varying)
    {
        var primitive = Trace.Graph.Table[node.C];
        var expansion = _expansions[4 * node.C + (int)varying] ??=
            node.Op == Op.Apply ? ((Primitive)primitive).Expansion<T>(order) : ((BinaryPrimitive)primitive).Expansion<T>(varying, order);
        return expansion(Trace.Values[node.A], Trace.Values[node.Op == Op.Apply ? node.A : node.B]);
    }
}
