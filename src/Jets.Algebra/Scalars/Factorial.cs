namespace Jets.Algebra;

/// <summary>The step from a coefficient to a derivative.</summary>
internal static class Factorial
{
    /// <summary>x·n!, one factor at a time: 171! overflows a double where the product need not.</summary>
    public static T Times<T>(T x, int n) where T : INumberBase<T>
    {
        for (var factor = 2; factor <= n; factor++)
            x = Scalar.Times(x, Scalar.Whole<T>(factor));
        return x;
    }
}
