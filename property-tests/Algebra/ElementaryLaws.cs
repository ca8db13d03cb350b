using FsCheck;
using FsCheck.Fluent;
using Jets.Testing;
using static Jets.JetMath;

namespace Jets.PropertyTests;

/// <summary>
/// Each identity is written once, for jets a and b of any value. It is checked exactly where the values are 0, since there
/// the series are rational, and in double-double elsewhere.
/// </summary>
public class ElementaryLaws
{
    private static readonly Arbitrary<Ring> SmallRings = Generators.Rings().Filter(ring => ring.Size <= 40 && ring.Order <= 10);

    public static TheoryData<string> RationalAtZero => [.. Algebraic<Rational>().Keys];

    public static TheoryData<string> All => [.. Algebraic<DoubleDouble>().Keys, .. Transcendental().Keys];

    [Theory]
    [MemberData(nameof(RationalAtZero))]
    public void An_identity_holds_exactly_about_zero(string identity) => Given.Check(points: 15, Given.Jets(
        (a, b, _) => Algebraic<Rational>()[identity](a - a.Value, b - b.Value) is var (left, right) && left == right, SmallRings));

    [Theory]
    [MemberData(nameof(All))]
    public void An_identity_holds_in_double_double_about_any_point(string identity) => Given.Check(points: 15, Given.Jets(
        (a, b, _) =>
        {
            var sides = Algebraic<DoubleDouble>().GetValueOrDefault(identity) ?? Transcendental()[identity];
            var (left, right) = sides(Shrunken(a), Shrunken(b));

            // Double would leave 1e-16, and order 10 costs a few of the 31 digits.
            var size = Math.Max(1, right.Coefficients.Max(c => Math.Abs(c.Hi)));
            return (left - right).Coefficients.All(c => Math.Abs(c.Hi) <= 1e-26 * size);
        },
        SmallRings));

    /// <summary>With a value within 0.6 of 0, which every domain below holds.</summary>
    private static Jet<DoubleDouble> Shrunken(Jet<Rational> jet) =>
        jet.Ring.FromCoefficients([.. jet.Coefficients.Select(c => (DoubleDouble)(c / 15))]);

    private static Dictionary<string, Func<Jet<T>, Jet<T>, (Jet<T>, Jet<T>)>> Algebraic<T>() where T : IFloatingPointIeee754<T>
    {
        T one = T.One, two = one + one, three = two + one;
        return new()
        {
            ["exp turns sums into products"] = (a, b) => (Exp(a + b), Exp(a) * Exp(b)),
            ["log undoes exp"] = (a, _) => (Log(Exp(a)), a),
            ["log turns products into sums"] = (a, b) => (Log((one + a) * (one + b)), Log(one + a) + LogP1(b)),
            ["expm1 is exp less one"] = (a, _) => (ExpM1(a), Exp(a) - one),
            ["exprel times its argument is expm1"] = (a, _) => (a * Exprel(a), ExpM1(a)),
            ["sine of a sum"] = (a, b) => (Sin(a + b), Sin(a) * Cos(b) + Cos(a) * Sin(b)),
            ["sine and cosine lie on the circle"] = (a, _) => (Sin(a) * Sin(a), one - Cos(a) * Cos(a)),
            ["tangent is sine over cosine"] = (a, _) => (Tan(a), Sin(a) / Cos(a)),
            ["sinc times its argument is sine"] = (a, _) => (a * Sinc(a), Sin(a)),
            ["asin undoes sine"] = (a, _) => (Asin(Sin(a)), a),
            ["atan undoes tangent"] = (a, _) => (Atan(Tan(a)), a),
            ["atan2 is the angle"] = (a, b) => (Atan2((one + b) * Sin(a), (one + b) * Cos(a)), a),
            ["hypot is the radius"] = (a, b) => (Hypot((one + b) * Sin(a), (one + b) * Cos(a)), one + b),
            ["cosh is the even part of exp"] = (a, _) => (two * Cosh(a), Exp(a) + Exp(-a)),
            ["sinh is the odd part of exp"] = (a, _) => (two * Sinh(a), Exp(a) - Exp(-a)),
            ["tanh is sinh over cosh"] = (a, _) => (Tanh(a), Sinh(a) / Cosh(a)),
            ["asinh undoes sinh"] = (a, _) => (Asinh(Sinh(a)), a),
            ["atanh undoes tanh"] = (a, _) => (Atanh(Tanh(a)), a),
            ["sigmoid is a quotient of exponentials"] = (a, _) => (Sigmoid(a), one / (one + Exp(-a))),
            ["sqrt undoes a square"] = (a, _) => (Sqrt(Pow(a - three, 2)), three - a),
            ["cbrt undoes a cube of either sign"] = (a, _) => (Cbrt(Pow(a - two, 3)), a - two),
            ["a real power undoes a root"] = (a, _) => (Pow(Pow(two + a, 2), -three / two), Pow(two + a, -3)),
            ["a jet power is exp of a product"] = (a, b) => (Pow(one + a, two + b), Exp((two + b) * Log(one + a))),
        };
    }

    private static Dictionary<string, Func<Jet<DoubleDouble>, Jet<DoubleDouble>, (Jet<DoubleDouble>, Jet<DoubleDouble>)>> Transcendental()
    {
        DoubleDouble one = 1, two = 2, pi = DoubleDouble.Pi;
        return new()
        {
            ["acos complements asin"] = (a, _) => (Acos(a), pi / two - Asin(a)),
            ["acosh undoes cosh"] = (a, _) => (Acosh(Cosh(two + a)), two + a),
            ["log2 undoes a power of two"] = (a, _) => (Log2(Pow(two, a)), a),
            ["log10 undoes a power of ten"] = (a, _) => (Log10(Pow((DoubleDouble)10, a)), a),
            ["softplus is log of one plus exp"] = (a, _) => (Softplus(a), Log(one + Exp(a))),
            ["logaddexp is log of a sum of exps"] = (a, b) => (LogAddExp(a, b), Log(Exp(a) + Exp(b))),
            ["erfc complements erf"] = (a, _) => (Erfc(a), one - Erf(a)),
            ["erf has the bell curve as its slope"] = (a, _) => (Rate(Erf(a)), two / Sqrt(pi) * Exp(-a * a) * Rate(a)),
            ["gamma steps by its argument"] = (a, _) => (LogGamma(two + a), LogGamma(one + a) + LogP1(a)),
            ["gamma reflects into sinc"] = (a, _) => (LogGamma(one + a) + LogGamma(one - a), -Log(Sinc(pi * a))),
        };
    }

    /// <summary>Each term times its degree: the derivative along the ray from the point.</summary>
    private static Jet<DoubleDouble> Rate(Jet<DoubleDouble> jet) =>
        jet.Ring.FromCoefficients([.. jet.Coefficients.Select((c, m) => c * jet.Ring.Powers(m).Sum())]);
}
