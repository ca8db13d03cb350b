namespace Jets.Algebra;

public sealed partial class Jet<T> :
    IAdditionOperators<Jet<T>, Jet<T>, Jet<T>>,
    ISubtractionOperators<Jet<T>, Jet<T>, Jet<T>>,
    IMultiplyOperators<Jet<T>, Jet<T>, Jet<T>>,
    IDivisionOperators<Jet<T>, Jet<T>, Jet<T>>,
    IUnaryNegationOperators<Jet<T>, Jet<T>>
{
    /// <summary>The sum of two jets of one ring.</summary>
    public static Jet<T> operator +(Jet<T> left, Jet<T> right) => Termwise(left, right, static (a, b) => checked(a + b));

    /// <summary>The difference of two jets of one ring.</summary>
    public static Jet<T> operator -(Jet<T> left, Jet<T> right) => Termwise(left, right, static (a, b) => checked(a - b));

    /// <summary>The negated jet.</summary>
    public static Jet<T> operator -(Jet<T> value) => value.Map(static x => checked(T.Zero - x)).WithValue(-value.Value);

    /// <summary>The truncated product of two jets of one ring.</summary>
    public static Jet<T> operator *(Jet<T> left, Jet<T> right)
    {
        var ring = CommonRing(left, right);
        var product = ring.Zeros<T>();
        Convolution.Add(ring, product, left.Graded, right.Graded, 0, ring.Order);
        if (!Scalar.AllFinite<T>(product))
        {
            var partials = LocalJet.OfProduct(left.Value, right.Value, new LocalTerm<T>[3]);
            product = Singular.Substitute<T>(left.Value * right.Value, partials, left, right);
        }

        return new Jet<T>(ring, product, Reach.OfProduct(left.Reach, right.Reach));
    }

    /// <summary>The quotient of two jets of one ring. It costs about one product.</summary>
    public static Jet<T> operator /(Jet<T> left, Jet<T> right)
    {
        var ring = CommonRing(left, right);
        if (right.IsConstant)
            return left / right.Value;
        var network = new Network<T>(ring);
        var quotient = network.Run(network.Given(left) / network.Given(right));
        if (!Scalar.AllFinite<T>(quotient))
            quotient = Singular.Substitute(quotient[0], LocalJet.OfQuotient(quotient[0], right.Value, ring.Order), left, right);
        return new Jet<T>(ring, quotient, Reach.OfSum(left.Reach, right.Reach).Unbounded(ring));
    }

    /// <summary>A jet plus a constant.</summary>
    public static Jet<T> operator +(Jet<T> left, T right) => left.WithValue(checked(left.Value + right));

    /// <summary>A constant plus a jet.</summary>
    public static Jet<T> operator +(T left, Jet<T> right) => right + left;

    /// <summary>A jet minus a constant.</summary>
    public static Jet<T> operator -(Jet<T> left, T right) => left.WithValue(checked(left.Value - right));

    /// <summary>A constant minus a jet.</summary>
    public static Jet<T> operator -(T left, Jet<T> right) => -right + left;

    /// <summary>A jet times a constant.</summary>
    public static Jet<T> operator *(Jet<T> left, T right) => left.Map(x => Scalar.Times(x, right));

    /// <summary>A constant times a jet.</summary>
    public static Jet<T> operator *(T left, Jet<T> right) => right * left;

    /// <summary>A jet over a constant.</summary>
    public static Jet<T> operator /(Jet<T> left, T right) =>
        left.Map(x => Scalar.IsAlwaysZero(x) ? x : Scalar.Divide(x, right));

    /// <summary>A constant over a jet.</summary>
    public static Jet<T> operator /(T left, Jet<T> right) => right.Ring.Constant(left) / right;

    internal Jet<T> Power(int exponent) => exponent switch
    {
        0 => Ring.Constant(T.One),
        > 0 => WholePower.Of(this, exponent),
        _ => WholePower.Of(T.One / this, -(long)exponent),
    };

    internal static Jet<T> Termwise(Jet<T> left, Jet<T> right, Func<T, T, T> combine)
    {
        var terms = new T[CommonRing(left, right).Size];
        for (var m = 0; m < terms.Length; m++)
            terms[m] = combine(left.Terms[m], right.Terms[m]);
        return new Jet<T>(left.Ring, terms, Reach.OfSum(left.Reach, right.Reach));
    }

    internal static Ring CommonRing(Jet<T> left, Jet<T> right)
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        left.Ring.RequireSame(right.Ring);
        return left.Ring;
    }

    /// <summary>
    /// Applies a linear function to each coefficient. What is out of reach stays zero, even if the function makes NaN of it.
    /// </summary>
    internal Jet<T> Map(Func<T, T> linear)
    {
        var terms = Ring.Zeros<T>();
        if (Scalar.AllFinite([linear(T.Zero)]))
        {
            for (var m = 0; m < Ring.Monomials.End(Reach.Degree); m++)
                terms[m] = linear(Terms[m]);
        }
        else
        {
            foreach (var m in Reach.Monomials(Ring))
                terms[m] = linear(Terms[m]);
        }

        return new Jet<T>(Ring, terms, Reach);
    }
}
