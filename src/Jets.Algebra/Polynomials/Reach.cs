namespace Jets.Algebra;

/// <summary>
/// The variables and the degree beyond which a jet is zero by construction. A zero that merely happens to be one,
/// such as the slope of x² at 0, lies within reach: √(x²) has no derivative there, while √0 has.
/// </summary>
/// <param name="Variables">Bit i is set if variable i may appear.</param>
/// <param name="Degree">The highest degree that may appear.</param>
internal readonly record struct Reach(BigInteger Variables, int Degree)
{
    public static Reach Constant => default;

    public static Reach Variable(int index) => new(BigInteger.One << index, 1);

    public static Reach Everything(Ring ring) => new(BigInteger.MinusOne, ring.Order);

    public static Reach OfSum(Reach a, Reach b) => new(Either(a, b), Math.Max(a.Degree, b.Degree));

    public static Reach OfProduct(Reach a, Reach b) => new(Either(a, b), a.Degree + b.Degree);

    /// <summary>The reach of a smooth function of a jet with this one.</summary>
    public Reach Unbounded(Ring ring) => Degree == 0 ? this : this with { Degree = ring.Order };

    public bool Includes(int variable) => Variables == BigInteger.MinusOne || !(Variables >> variable).IsEven;

    /// <summary>The monomials within reach, in order.</summary>
    public IEnumerable<int> Monomials(Ring ring)
    {
        var monomials = ring.Monomials;
        var within = new bool[monomials.End(Degree)];
        for (var m = 0; m < within.Length; m++)
        {
            within[m] = m == 0 || (within[monomials.Parent(m)] && Includes(monomials.LastVariable(m)));
            if (within[m])
                yield return m;
        }
    }

    private static BigInteger Either(Reach a, Reach b) => a.Variables == b.Variables ? a.Variables : a.Variables | b.Variables;
}
