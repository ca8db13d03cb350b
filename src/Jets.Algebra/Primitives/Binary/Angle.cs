namespace Jets.Algebra;

/// <summary>atan2(y, x): the angle at the point, plus atan(across/along).</summary>
internal sealed class Angle() : BinaryPrimitive("atan2")
{
    protected override T Value<T>(T a, T b) => T.Atan2(a, b);

    protected override Series<T> Develop<T>(Series<T> a, Series<T> b)
    {
        // Dividing by the larger coordinate and not by the radius keeps this exact over rationals.
        var scale = a.AtPoint(b, Magnitude.Larger);
        var (cos, sin) = (b.AtPoint(scale, (x, s) => x / s), a.AtPoint(scale, (y, s) => y / s));
        var turn = (cos * a - sin * b).Displacement / (cos * b + sin * a);
        return Primitive.Atan.Of(turn).WithValue(a.AtPoint(b, Of));
    }
}
