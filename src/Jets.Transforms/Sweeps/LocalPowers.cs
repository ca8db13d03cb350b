using System.Runtime.InteropServices;

namespace Jets.Transforms;

/// <summary>The powers δyᵖ of one node's displacement, as polynomials in its operands' displacements, by rising degree.</summary>
internal sealed class LocalPowers<T>(NodePartials<T> partials, int order) where T : IFloatingPointIeee754<T>
{
    private readonly List<List<(LocalTerm<T> Term, Gate Gate)>> _powers = [[]];
    private readonly Dictionary<(int First, int Second), int> _places = [];
    private int _formed;

    public void Reset(int node, Edge first, Edge second, Gate live)
    {
        _powers[0].Clear();
        _formed = 1;
        foreach (ref readonly var term in partials.Of(node, first, second))
        {
            if (partials.GateOf(node, term, first, second, live) is var gate and not Gate.Shut)
                _powers[0].Add((term, gate));
        }
    }

    public ReadOnlySpan<(LocalTerm<T> Term, Gate Gate)> Of(int power)
    {
        for (; _formed < power; _formed++)
        {
            if (_powers.Count == _formed)
                _powers.Add([]);
            Multiply(_powers[_formed - 1], _powers[_formed]);
        }

        return CollectionsMarshal.AsSpan(_powers[power - 1]);
    }

    /// <summary>The gate of a term depends only on which operands it has, so all products that share a place share it.</summary>
    private void Multiply(List<(LocalTerm<T> Term, Gate Gate)> lower, List<(LocalTerm<T> Term, Gate Gate)> product)
    {
        product.Clear();
        _places.Clear();
        foreach (var (a, aGate) in lower)
        {
            foreach (var (b, bGate) in _powers[0])
            {
                if (a.Degree + b.Degree > order)
                    break;
                var (i, j, coefficient) = (a.First + b.First, a.Second + b.Second, Scalar.Times(a.Coefficient, b.Coefficient));
                if (_places.TryAdd((i, j), product.Count))
                {
                    product.Add((new(i, j, coefficient), partials.Trace.Gates.Both(aGate, bGate)));
                    continue;
                }

                ref var term = ref CollectionsMarshal.AsSpan(product)[_places[(i, j)]].Term;
                term = term with { Coefficient = term.Coefficient + coefficient };
            }
        }

        product.Sort(static (x, y) => (x.Term.Degree, x.Term.Second).CompareTo((y.Term.Degree, y.Term.Second)));
    }
}
