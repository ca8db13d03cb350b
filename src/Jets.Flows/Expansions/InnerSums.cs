namespace Jets.Flows;

/// <summary>The terms of the two factors of a convolution, as far as they have been recorded.</summary>
internal sealed record Factors(Expr[] A, Expr[] B)
{
    public bool AreSame => A == B;
}

/// <summary>
/// For some convolutions side by side in lanes, the part of Σ a[j]·b[n−j] that holds only earlier degrees. Neighbouring degrees read
/// nearly the same terms, so they are summed together.
/// </summary>
internal sealed class InnerSums(Recorder recorder, List<Factors> lanes)
{
    private readonly bool _areSquares = lanes.TrueForAll(factors => factors.AreSame);

    // For each degree that is known, the terms of all the left factors, and of all the right.
    private readonly List<Expr> _left = [default];
    private readonly List<Expr> _right = [default];
    private readonly List<Expr> _sums = [];

    /// <summary>One lane's products of the terms below <paramref name="known"/>, for that degree or one of the next few.</summary>
    public Expr Of(int lane, int degree, int known, int degreesAtOnce)
    {
        if (_left.Count < known)
            Advance(known, degreesAtOnce);
        var sums = _sums[degree - known];
        return lanes.Count == 1 ? sums : Lanewise.Gather(recorder, [(sums, lane)]);
    }

    private void Advance(int known, int degreesAtOnce)
    {
        for (var j = _left.Count; j < known; j++)
        {
            _left.Add(Together(factors => factors.A[j]));
            _right.Add(_areSquares ? _left[j] : Together(factors => factors.B[j]));
        }

        _sums.Clear();
        for (var degree = known; degree < known + degreesAtOnce; degree++)
            _sums.Add(Sum(degree));
    }

    /// <summary>Two chains run from the middle outward, so the newest terms come last. A square needs only one.</summary>
    private Expr Sum(int degree)
    {
        var forth = Expr.Zero;
        var back = degree % 2 == 0 ? _left[degree / 2] * _right[degree / 2] : Expr.Zero;
        for (var j = degree / 2 + 1; j < _left.Count; j++)
        {
            forth = Scalar.MultiplyAdd(_left[j], _right[degree - j], forth);
            if (!_areSquares)
                back = Scalar.MultiplyAdd(_left[degree - j], _right[j], back);
        }

        return _areSquares ? Scalar.MultiplyAdd(2, forth, back) : forth + back;
    }

    private Expr Together(Func<Factors, Expr> term) =>
        lanes.Count == 1 ? term(lanes[0]) : Lanewise.Gather(recorder, lanes.Count, lane => (term(lanes[lane]), 0));
}
