namespace Jets.Algebra;

/// <summary>Composition of jets: Horner's rule on the outer ring's tree of monomials, with jets for numbers.</summary>
internal sealed class Substitution<T> where T : INumberBase<T>
{
    private readonly Ring _ring;
    private readonly Jet<T>[] _inner;

    /// <summary>The bracket at each depth. At depth d it is multiplied by d displacements, so it needs d fewer degrees.</summary>
    private readonly T[][] _brackets;

    /// <summary>Prepares to substitute the displacements of these jets, up to an order. Their constant terms are not read.</summary>
    public Substitution(Ring ring, Jet<T>[] inner, int order)
    {
        (_ring, _inner) = (ring, inner);
        _brackets = new T[order + 1][];
        for (var depth = 1; depth <= order; depth++)
            _brackets[depth] = new T[ring.Monomials.End(order - depth)];
    }

    public Jet<T> Into(Jet<T> outer)
    {
        var used = Enumerable.Range(0, _inner.Length).Where(v => outer.Reach.Includes(v) && !_inner[v].IsConstant).ToArray();
        var terms = _brackets[0] = _ring.Zeros<T>();
        Expand(outer, used, monomial: 0, depth: 0);
        if (!Scalar.AllFinite<T>(terms))
            terms = Singular.Substitute(outer, _ring, _inner);
        var reach = used.Aggregate(Reach.Constant, (sum, v) => Reach.OfSum(sum, _inner[v].Reach));
        return new Jet<T>(_ring, terms, reach with { Degree = reach.Degree * outer.Reach.Degree });
    }

    /// <summary>
    /// bracket(m) = outer[m] + Σ δ[v]·bracket(m·v), over the variables from m's last on; gives its highest degree.
    /// The depth of the recursion is at most the order.
    /// </summary>
    private int Expand(Jet<T> outer, ReadOnlySpan<int> variables, int monomial, int depth)
    {
        var (bracket, order, highest) = (_brackets[depth], _brackets.Length - 1 - depth, 0);
        Array.Fill(bracket, T.Zero);
        bracket[0] = outer.Terms[monomial];
        if (order == 0 || depth == outer.Reach.Degree)
            return 0;
        for (var n = 0; n < variables.Length; n++)
        {
            var child = outer.Ring.Monomials.Times(monomial, variables[n]);
            if (child == Monomials.Vanishes)
                continue;
            var displacement = _inner[variables[n]].Graded with { Lowest = 1 };
            if (order == 1)
            {
                AddLinear(bracket, outer.Terms[child], displacement.Coefficients);
                highest = 1;
                continue;
            }

            var inner = new Graded<T>(_brackets[depth + 1], 0, Expand(outer, variables[n..], child, depth + 1));
            Convolution.Add(_ring, bracket, displacement, inner, 1, order);
            highest = Math.Min(order, Math.Max(highest, displacement.Highest + inner.Highest));
        }

        return highest;
    }

    /// <summary>Most brackets are leaves, where only a number times the linear terms is left.</summary>
    private void AddLinear(T[] bracket, T factor, T[] displacement)
    {
        for (int m = 1, end = _ring.Monomials.End(1); m < end; m++)
            bracket[m] = Scalar.MultiplyAdd(factor, displacement[m], bracket[m]);
    }
}
