namespace Jets.Algebra;

/// <summary>c = a/b, from b·c = a: c[n] = (a[n] − Σ b[j]·c[n−j]) / b[0], over j ≥ 1.</summary>
internal sealed class Quotient<T>(Series<T> a, Series<T> b)
    : Series<T>(a.Network, 0, b.IsConstant ? a.Highest : a.Network.Ring.Order) where T : INumberBase<T>
{
    internal override void Advance(int degree)
    {
        if (degree == 0)
        {
            Terms[0] = Scalar.Divide(a.Terms[0], b.Terms[0]);
            return;
        }

        var (above, below) = (b.Graded with { Lowest = 1 }, Graded.Below(degree));
        if (Network.Ring.IsOfSeries)
        {
            Terms[degree] = Scalar.Over(checked(a.Term(degree, degree) - Network.Convolve(T.Zero, above, below, degree)), b.Terms[0]);
            return;
        }

        Clear(Terms, degree);
        Network.Convolve(Terms, above, below, degree);
        var block = Block(degree);
        Stretch.SubtractFrom(Terms, degree <= a.Highest ? a.Terms : null, block);
        Stretch.Over(Terms, Terms, b.Terms[0], block);
    }
}
