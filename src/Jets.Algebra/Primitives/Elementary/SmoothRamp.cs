namespace Jets.Algebra;

/// <summary>y = log(1 + eᵃ): y′ = σ(a)·a′.</summary>
internal sealed class SmoothRamp() : RecurrentPrimitive("softplus")
{
    protected override T Value<T>(T x) => T.Max(x, T.Zero) + SpecialFunctions.LogP1(T.Exp(-T.Abs(x)));

    protected override Slope<T> Slope<T>(Series<T> a, Series<T> y) => new(P: Sigmoid.Of(a));
}
