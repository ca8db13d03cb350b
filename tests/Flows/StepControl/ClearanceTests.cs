using Jets.Flows;
using static Jets.Tests.Flows.StepControl.Terms;

namespace Jets.Tests.Flows.StepControl;

/// <summary>The bounds that keep a step from passing over the root of a surface, or the feature of a function.</summary>
public class ClearanceTests
{
    private const int Order = 6;
    private const double Relative = 1e-9;

    // Whole terms at τ = 1/2 leave no rounding.
    [Theory]
    [InlineData(6, 1)]
    [InlineData(6, -1)]
    [InlineData(7, 1)]
    [InlineData(7, -1)]
    public void The_clearance_is_what_the_terms_that_point_to_zero_leave_of_the_value(int order, int sign)
    {
        double[] terms = [8, -3, 5, -7, -2, 6, 9, -4];
        double[] moves = [.. terms.Take(order + 1).Select((term, k) => term / (1 << k))];
        var rows = SideBySide(OfExponential(3, order), Times(sign, terms[..(order + 1)]));
        var (end, clearance) = Control(states: 2, order, Relative).Clearance(rows, v: 1, new(0.5));
        Assert.Equal(sign * moves.Sum(), end.Value);
        Assert.Equal(moves[0] + moves.Where(move => move < 0).Sum(), clearance.Value);
    }

    // An angle may move by 3, which ±τⁿ does at the nth root of 3. The step is cut by 0.7 until it fits.
    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 1)]
    [InlineData(2, -1)]
    [InlineData(5, -1)]
    public void A_step_is_cut_until_its_argument_keeps_to_the_trust_region(int power, int sign)
    {
        var angle = new double[Order + 1];
        angle[power] = sign;
        var rows = SideBySide(OfConstant(1, Order), angle);
        var tau = new OneLane<double>(16);
        Assert.True(Control(states: 1, Order, Relative, TrustRegion.Periodic).CutToTrust(rows, ref tau, shortest: new(0)));
        Assert.InRange(Math.Pow(tau.Value, power), 3 * Math.Pow(0.7, power), 3);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void A_denominator_may_go_three_quarters_of_the_way_to_zero_and_any_way_from_it(int sign)
    {
        Assert.InRange(Trusted(slope: -1), 0.7 * 3, 3);
        Assert.Equal(100, Trusted(slope: 1));

        double Trusted(double slope)
        {
            var rows = SideBySide(OfConstant(1, Order), Times(sign, [4, slope, 0, 0, 0, 0, 0]));
            var tau = new OneLane<double>(100);
            Control(states: 1, Order, Relative, TrustRegion.Pole).CutToTrust(rows, ref tau, shortest: new(0));
            return tau.Value;
        }
    }

    // From 4 the region is 4/2 + 2 wide. The end may miss the tangent by twice that, and by the tangent's own move of 1.
    [Theory]
    [InlineData(1, 1)]
    [InlineData(1, -1)]
    [InlineData(-1, 1)]
    [InlineData(-1, -1)]
    public void An_argument_strays_if_it_ends_far_to_either_side_of_its_tangent(int move, int side)
    {
        const double Tau = 2;
        var control = Control(states: 1, Order, Relative, TrustRegion.Located);
        var start = new OneLane<double>[4];
        control.KeepAnchors(SideBySide(OfConstant(1, Order), [4, move / Tau, 0, 0, 0, 0, 0]), start);
        Assert.False(Strays(miss: 8.75));
        Assert.True(Strays(miss: 9.25));

        bool Strays(double miss) => control.Strays(start, SideBySide([1], [4 + move + side * miss]), new(Tau)) != 0;
    }
}
