using FsCheck;
using FsCheck.Fluent;
using Jets.Testing;

namespace Jets.Tests.Testing;

public class GeneratorTests
{
    [Fact]
    public void Points_and_their_shrinks_stay_in_the_box()
    {
        double[] lo = [-1e308, 1e-9, -7.25, 3], hi = [1e308, 2e-9, -7.15, 3];
        var points = Generators.Points(lo, hi);
        Assert.All(Sample(points).SelectMany(x => points.Shrinker(x).Append(x)), x =>
            Assert.All(x, (at, i) => Assert.InRange(at, lo[i], hi[i])));
    }

    [Fact]
    public void Points_use_all_their_digits_and_reach_the_bounds()
    {
        var all = Sample(Generators.Points(3, 1, 2)).SelectMany(x => x).ToArray();
        Assert.InRange(all.Count(x => BitConverter.DoubleToInt64Bits(x) % 256 != 0), 0.8 * all.Length, all.Length);
        Assert.Equal((1, 2), (all.Min(), all.Max()));
    }

    [Fact]
    public void A_point_shrinks_to_short_decimals() =>
        Assert.Equal([0, 0.4, 0], Shrunk(Generators.Points(3, -5, 5), x => x[1] is > 0.35 and < 0.45));

    [Fact]
    public void A_direction_shrinks_to_an_axis() => Assert.Equal([0, 0, 1, 0], Shrunk(Generators.Directions(4), v => v[2] > 0.5));

    [Fact]
    public void Fractions_shrink_to_zeros_and_ones() => Assert.Equal([0, 1], Shrunk(Generators.Fractions(2), x => x[1] != 0));

    [Fact]
    public void A_ring_shrinks_in_variables_and_order() =>
        Assert.True(Shrunk(Generators.Rings(), ring => ring.Variables > 1 && ring.Order > 2) is { Variables: 2, Order: 3 });

    [Fact]
    public void A_jet_shrinks_to_one_term() =>
        Assert.Equal("x0 x1", $"{Shrunk(Generators.Jets(Ring.Of(2, 3)), jet => jet.Coefficient(1, 1) != 0)}");

    [Fact]
    public void A_map_shrinks_to_one_term() =>
        Assert.Equal("(0, 0) -> (0, x1^2)", $"{Shrunk(Generators.Maps(Ring.Of(2, 2), outputs: 2), map => map[1].Coefficient(0, 2) != 0)}");

    [Fact]
    public void A_program_shrinks_to_the_step_that_matters()
    {
        var program = Shrunk(
            Generators.Programs(3, ProgramFeatures.All, width: 9), p => p.Function.At(1, 2, 3).Graph.ToString().Contains("exp("));
        Assert.Matches(@"^3 variables, 1 outputs, width 1\ns1 = (Sum\()?Exp\(a\)[^\n]*$", program.ToString());
    }

    [Fact]
    public void Programs_without_functions_have_exact_values_even_at_zero() => Assert.All(
        Sample(Generators.Programs(2, ProgramFeatures.All & ~ProgramFeatures.Functions, outputs: 3)),
        program => Assert.Equal(3, program.Map.At<Rational>(0, 0).Value.Length));

    private static T[] Sample<T>(Arbitrary<T> arbitrary) => arbitrary.Generator.Sample(500, new Rnd(1), 10);

    private static T Shrunk<T>(Arbitrary<T> arbitrary, Func<T, bool> fails)
    {
        var smallest = Sample(arbitrary).First(fails);
        while (arbitrary.Shrinker(smallest).Where(fails).Take(1).ToArray() is [var smaller])
            smallest = smaller;
        return smallest;
    }
}
