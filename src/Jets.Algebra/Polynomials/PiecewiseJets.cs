namespace Jets.Algebra;

/// <summary>Functions with kinks and jumps. On the kink itself the derivatives are those of the branch taken.</summary>
internal static class PiecewiseJets
{
    public static Jet<T> Select<T>(T condition, Jet<T> whenTrue, Jet<T> whenFalse) where T : IFloatingPointIeee754<T>
    {
        Jet<T>.CommonRing(whenTrue, whenFalse);
        if (Scalar.IsSymbolic<T>())
            return Jet<T>.Termwise(whenTrue, whenFalse, (a, b) => Piecewise.Select(condition, a, b));
        return T.IsNaN(condition) ? (whenTrue + whenFalse) * condition : T.IsZero(condition) ? whenFalse : whenTrue;
    }

    public static Jet<T> Abs<T>(Jet<T> x) where T : IFloatingPointIeee754<T> =>
        Select(Piecewise.Less(x.Value, T.Zero), -x, x).WithValue(T.Abs(x.Value));

    public static Jet<T> Min<T>(Jet<T> a, Jet<T> b) where T : IFloatingPointIeee754<T> => Select(Piecewise.Less(b.Value, a.Value), b, a);

    public static Jet<T> Max<T>(Jet<T> a, Jet<T> b) where T : IFloatingPointIeee754<T> => Select(Piecewise.Less(a.Value, b.Value), b, a);

    public static Jet<T> Mod<T>(Jet<T> a, Jet<T> b) where T : IFloatingPointIeee754<T> =>
        (a - b * Piecewise.Periods(a.Value, b.Value)).WithValue(Piecewise.Mod(a.Value, b.Value));
}
