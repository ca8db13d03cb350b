namespace Jets.Algebra;

/// <summary>y = √a: 2y·y′ = a′.</summary>
internal sealed class SquareRoot() : RecurrentPrimitive("sqrt")
{
    protected override T Value<T>(T x) => T.Sqrt(x);

    protected override Slope<T> Slope<T>(Series<T> a, Series<T> y) => new(Q: y + y);
}
