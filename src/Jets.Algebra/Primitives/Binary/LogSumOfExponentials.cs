namespace Jets.Algebra;

/// <summary>y = log(eᵃ + eᵇ): y′ = σ(a − b)·a′ + σ(b − a)·b′.</summary>
internal sealed class LogSumOfExponentials() : BinaryPrimitive("logaddexp")
{
    // Equal arguments are set apart because two equal infinities have no difference.
    protected override T Value<T>(T a, T b) =>
        a == b ? a + T.Log(Scalar.Whole<T>(2)) : T.Max(a, b) + SpecialFunctions.LogP1(T.Exp(-T.Abs(a - b)));

    protected override Series<T> Develop<T>(Series<T> a, Series<T> b)
    {
        var y = Recurrence<T>.From(a.Network, () => Of(a.Terms[0], b.Terms[0]));
        using var scope = a.Network.BuildingSlope();
        var weight = Primitive.Sigmoid.Of(a - b);
        return y.Obeys(null, (weight, a), ((-weight).WithValue(b.AtPoint(a, (p, q) => Primitive.Sigmoid.Of(p - q))), b));
    }
}
