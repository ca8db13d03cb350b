namespace Jets.Algebra;

/// <summary>
/// The y with a given value and q·y′ = p·a′ (+ r·b′), where the prime multiplies degree n by n:
/// y′[n] = (Σ p[n−j]·a′[j] − Σ q[n−j]·y′[j]) / q[0]. Only degrees below n of p and q appear, so they may depend on y.
/// </summary>
internal sealed class Recurrence<T> : Series<T> where T : INumberBase<T>
{
    private readonly Func<T> _value;
    private (Series<T> Factor, Series<T> Rate)[] _drives = [];
    private Series<T>? _q;
    private T[] _rate = [];

    private Recurrence(Network<T> network, Func<T> value)
        : base(network, 0, network.Ring.Order) => _value = value;

    /// <summary>Starts a recurrence, whose slope follows through <see cref="Obeys"/>.</summary>
    public static Recurrence<T> From(Network<T> network, Func<T> value) => network.Add(new Recurrence<T>(network, value));

    /// <summary>The y with this value whose slope by the argument, which may be written in y, is given.</summary>
    public static Series<T> Solving(Series<T> argument, Func<T> value, Func<Series<T>, Slope<T>> slope)
    {
        var y = From(argument.Network, value);
        using var scope = argument.Network.BuildingSlope();
        var (p, q) = slope(y);
        return y.Obeys(q, (p, argument));
    }

    /// <summary>States q·y′ = Σ factor·argument′. A null stands for 1.</summary>
    public Series<T> Obeys(Series<T>? q, params ReadOnlySpan<(Series<T>? Factor, Series<T> Argument)> drives)
    {
        _q = q;
        _rate = q is { IsConstant: false } ? Network.Ring.Zeros<T>() : Terms;
        foreach (var (factor, argument) in drives)
        {
            if (!argument.IsConstant)
                _drives = [.. _drives, (factor ?? Constant(T.One), argument.Rate)];
        }

        return this;
    }

    internal override void Advance(int degree)
    {
        if (degree == 0)
            Terms[0] = _value();
        else if (Network.Ring.IsOfSeries)
            AdvanceTerm(degree);
        else
            AdvanceBlock(degree);
    }

    private void AdvanceTerm(int degree)
    {
        var sum = _q is { IsConstant: false }
            ? -Network.Convolve(T.Zero, _q.Graded with { Lowest = 1 }, new Graded<T>(_rate, 1, degree - 1), degree)
            : T.Zero;
        foreach (var (factor, rate) in _drives)
        {
            if (degree <= rate.Highest)
                rate.Advance(degree);
            sum = Network.Convolve(sum, factor.Graded.Below(degree), rate.Graded.Below(degree + 1), degree);
        }

        sum = _rate[degree] = _q is null ? sum : Scalar.Over(sum, _q.Terms[0]);
        Terms[degree] = Scalar.Over(sum, Scalar.Whole<T>(degree));
    }

    private void AdvanceBlock(int degree)
    {
        var block = Block(degree);
        Stretch.Clear(_rate, block);
        if (_q is { IsConstant: false })
        {
            Network.Convolve(_rate, _q.Graded with { Lowest = 1 }, new Graded<T>(_rate, 1, degree - 1), degree);
            Stretch.Negate(_rate, _rate, block);
        }

        foreach (var (factor, rate) in _drives)
        {
            if (degree <= rate.Highest)
                rate.Advance(degree);
            Network.Convolve(_rate, factor.Graded.Below(degree), rate.Graded.Below(degree + 1), degree);
        }

        if (_q is not null)
            Stretch.Over(_rate, _rate, _q.Terms[0], block);
        Stretch.Over(Terms, _rate, Scalar.Whole<T>(degree), block);
    }
}
