using System.Runtime.InteropServices;

namespace Jets.Transforms;

/// <summary>A polynomial in the nodes' displacements. Each term is filed under its latest node, which is substituted first.</summary>
internal sealed class SparsePolynomial<T>(int nodes, int maxTerms = 10_000_000) where T : IFloatingPointIeee754<T>
{
    /// <summary>Clearing a table costs its capacity, so a large one is not used again.</summary>
    private const int MostRecycled = 64;

    private readonly Dictionary<Monomial, T>?[] _terms = new Dictionary<Monomial, T>?[nodes];
    private readonly Stack<Dictionary<Monomial, T>> _spare = new();
    private int _count;

    public void Add(Monomial monomial, T coefficient)
    {
        if (Scalar.IsAlwaysZero(coefficient))
            return;
        var terms = _terms[monomial.Node] ??= _spare.Count > 0 ? _spare.Pop() : [];
        ref var sum = ref CollectionsMarshal.GetValueRefOrAddDefault(terms, monomial, out var exists);
        sum = exists ? sum! + coefficient : coefficient;
        if (!exists && ++_count > maxTerms)
        {
            throw new InvalidOperationException(
                $"The derivatives are too many to hold: more than {maxTerms} are not zero by construction. Use a lower order, or Along.");
        }
    }

    /// <summary>Takes out the terms whose latest node this is.</summary>
    public Dictionary<Monomial, T>? Take(int node)
    {
        var terms = _terms[node];
        _terms[node] = null;
        _count -= terms?.Count ?? 0;
        return terms;
    }

    public void Recycle(Dictionary<Monomial, T> taken)
    {
        if (taken.Count > MostRecycled)
            return;
        taken.Clear();
        _spare.Push(taken);
    }
}
