namespace Jets.Algebra;

/// <summary>Composition of jets: Horner's rule on the outer ring's tree of monomials, with jets for numbers.</summary>
internal sealed class Substitution<T> where T : INumberBase<T>
{
    private readonly Ring _ring;
    private readonly Jet<T>[] _inner;

    /// <summary>The bracket at each depth. At depth d it is multiplied by d displacements, so it needs d fewer degrees.</summary>
    private readonly T[][] _brackets;

    private Substitution(Ring ring, Jet<T>[] inner, int order)
    {
        _ring = ring;
        _inner = inner;
        _brackets = new T[order + 1][];
        for (var depth = 1; depth <= order; depth++)
            _brackets[depth] = new T[ring.Monomials.End(order - depth)];
    }

    /// <summary>Substitutes the displacements of the inner jets, whose constant terms are not read, up to an order.</summary>
    public static Jet<T>[] Of(Jet<T>[] outers, Ring ring, Jet<T>[] inner, int order)
    {
        var images = Array.ConvertAll(outers, _ => ring.Zeros<T>());
        var used = Array.ConvertAll(outers, outer => Used(outer.Reach, inner));
        if (typeof(T) == typeof(double) && LaneSubstitution.Suits(ring, outers.Length))
        {
            var any = Used(outers.Aggregate(Reach.Constant, (sum, outer) => Reach.OfSum(sum, outer.Reach)), inner);
            new LaneSubstitution(ring, (Jet<double>[])(object)inner, order)
                .Into((Jet<double>[])(object)outers, any, (double[][])(object)images);
        }
        else
        {
            var substitution = new Substitution<T>(ring, inner, order);
            for (var i = 0; i < outers.Length; i++)
            {
                substitution._brackets[0] = images[i];
                substitution.Expand(outers[i], used[i], monomial: 0, depth: 0);
            }
        }

        var jets = new Jet<T>[outers.Length];
        foreach (var (i, outer) in outers.Index())
        {
            var reach = used[i].Aggregate(Reach.Constant, (sum, v) => Reach.OfSum(sum, inner[v].Reach));
            var terms = Scalar.AllFinite<T>(images[i]) ? images[i] : Singular.Substitute(outer, ring, inner);
            jets[i] = new Jet<T>(ring, terms, reach with { Degree = reach.Degree * outer.Reach.Degree });
        }

        return jets;
    }

    private static int[] Used(Reach outer, Jet<T>[] inner)
    {
        var used = new List<int>(inner.Length);
        for (var v = 0; v < inner.Length; v++)
        {
            if (outer.Includes(v) && !inner[v].IsConstant)
                used.Add(v);
        }

        return [.. used];
    }

    /// <summary>
    /// bracket(m) = outer[m] + Σ δ[v]·bracket(m·v), over the variables from m's last on; gives its highest degree.
    /// The depth of the recursion is at most the order.
    /// </summary>
    private int Expand(Jet<T> outer, ReadOnlySpan<int> variables, int monomial, int depth)
    {
        var bracket = _brackets[depth];
        var order = _brackets.Length - 1 - depth;
        var highest = 0;
        Stretch.Clear(bracket, (0, bracket.Length));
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
