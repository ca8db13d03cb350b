using Jets.Testing;
using static Jets.JetMath;

namespace Jets.Tests.Testing;

public class PrimitiveLawTests
{
    public static TheoryData<string> Catalog =>
        [.. typeof(Primitive).GetProperties().Where(property => property.PropertyType == typeof(Primitive))
            .Select(property => property.Name)];

    [Theory]
    [MemberData(nameof(Catalog))]
    public void The_library_s_primitives_agree_with_their_own_values(string name)
    {
        var primitive = (Primitive)typeof(Primitive).GetProperty(name)!.GetValue(null)!;
        var (lo, hi) = name switch { "Asin" or "Acos" or "Atanh" => (-1, 1), "Acosh" => (1, 9), _ => (-3, 9) };
        LawRun.Holds(KernelLaws.For(primitive).On(lo, hi).Derivatives(order: 6), points: 40);
    }

    [Fact]
    public void A_right_primitive_holds_both_laws()
    {
        var laws = KernelLaws.For(new Gudermannian(slope: 1)).On(-3, 3);
        LawRun.Holds(laws.Derivatives(order: 8));
        LawRun.Holds(laws.Matches(x => 2 * Atan(Tanh(x / 2)), order: 8));
    }

    [Fact]
    public void A_slope_that_is_off_by_1e_minus_10_fails_both()
    {
        var laws = KernelLaws.For(new Gudermannian(slope: 1 + 1e-10)).On(-3, 3);
        LawRun.Fails(laws.Derivatives(order: 3));
        LawRun.Fails(laws.Matches(x => 2 * Atan(Tanh(x / 2)), order: 3));
    }

    [Fact]
    public void One_wrong_coefficient_of_an_expansion_is_caught()
    {
        LawRun.Holds(KernelLaws.For(new Reciprocal(wrongAt: -1)).On(1, 2).Derivatives(order: 6));
        LawRun.Fails(KernelLaws.For(new Reciprocal(wrongAt: 5)).On(1, 2).Derivatives(order: 6));
        LawRun.Fails(KernelLaws.For(new Reciprocal(wrongAt: 5)).On(1, 2).Matches(x => 1 / x, order: 6), "Taylor coefficient 5 is wrong");
    }

    [Fact]
    public void A_true_slope_that_loses_its_digits_in_double_is_caught() =>
        LawRun.Fails(KernelLaws.For(new PlainTanh()).On(8, 12).Derivatives(order: 1), "Taylor coefficient 1 is wrong");

    private sealed class Gudermannian(double slope) : RecurrentPrimitive("gd")
    {
        protected override T Value<T>(T x) => T.Atan(T.Sinh(x));

        protected override Slope<T> Slope<T>(Series<T> a, Series<T> y) => new(a.Constant(T.CreateChecked(slope)), Cosh.Of(a));
    }

    private sealed class PlainTanh() : RecurrentPrimitive("plain_tanh")
    {
        protected override T Value<T>(T x) => T.Tanh(x);

        protected override Slope<T> Slope<T>(Series<T> a, Series<T> y) => new(P: T.One - y * y);
    }

    private sealed class Reciprocal(int wrongAt) : ExpandedPrimitive("reciprocal")
    {
        protected override void Coefficients<T>(T x, Span<T> coefficients)
        {
            for (var k = 0; k < coefficients.Length; k++)
                coefficients[k] = (k == wrongAt ? T.One : -T.One) * T.Pow(-x, T.CreateChecked(-1 - k));
        }
    }
}
