using Jets.Transforms;
using static Jets.JetMath;
using static Jets.Tests.Derivatives.KnownPartials;

namespace Jets.Tests.Derivatives;

/// <summary>Partials and Jacobians of programs with loops.</summary>
[Trait("Category", "Kernels")]
public class LoopSparsityTests
{
    private static readonly Rows Three = Rows.Of([0, 1, 1, 2, 0, 3], columns: 2);

    // The state tends to 1/(1 − x), whose derivatives at 1/2 are k!·2^(k + 1).
    [Fact]
    public void A_long_fold_has_its_partials_and_its_Jacobian()
    {
        var map = Smooth.Map(2, x => Rows.Range(20_000).Fold([0, 0], (s, _) => [x[0] * s[0] + x[1], s[0]]));
        var f = Smooth.Function(2, x => map.Of(x)[1]);
        var known = Listed(2, [2, 4, 2, 16, 4, 0, 96, 16, 0, 0]);
        var (partials, compiled) = (f.At(0.5, 1).Derivatives(3), f.Compile().Derivatives([0.5, 1], 3));
        known.HoldIn(new Mode<double>("recorded", by => partials[by]), new("compiled", by => compiled[by]));
        Assert.Equal([4, 2, 4, 2], map.At(0.5, 1).SparseJacobian().Values.ToArray());
    }

    [Fact]
    public void A_long_fold_has_its_value_at_order_zero_and_with_no_variables()
    {
        var function = Smooth.Function(0, 1, (_, p) => Total(p[0])).WithParameters(2);
        var map = Smooth.Map(0, 1, (_, p) => [Total(p[0])]).WithParameters(2);
        Assert.Equal(40_000, Smooth.Function(1, x => Total(x[0])).At(2).Derivatives(0).Value);
        Assert.Equal(40_000, function.Compile().Hessian([]).Value);
        Assert.Equal([0, 0], map.Compile().Sparsity([]).RowStarts.ToArray());

        static Expr Total(Expr x) => Rows.Range(20_000).Fold([0], (s, _) => [s[0] + x])[0];
    }

    [Fact]
    public void A_long_loop_with_no_fold_keeps_its_sparsity()
    {
        var f = Smooth.Function(3, x => Rows.Range(20_000).Sum(row => Pow(Pick(x, Mod(row[0], 2)), 2)));
        Assert.Equal(["", "0", "1", "0 0", "1 1"], f.Compile().Sparsity([2, 3, 4], order: 2).Select(by => string.Join(' ', by)));
    }

    [Fact]
    public void A_sparse_Jacobian_of_rows_has_a_limit()
    {
        var map = Smooth.Map(1001, x => Rows.Range(100_000).Map(row => x.Aggregate(row[0], (sum, term) => sum + term)));
        Refusal.Says<InvalidOperationException>("past the limit of 100000000", () => map.At(new double[1001]).SparseJacobian());
    }

    [Fact]
    public void The_results_of_a_loop_may_be_outputs_twice_or_not_at_all()
    {
        Assert.Equal([1, 2, 3, 1, 2, 3], Slopes(results => [.. results, .. results]));
        Assert.Equal([-1, -2, -3], Slopes(results => [.. results.Select(result => -result)]));

        static double[] Slopes(Func<Expr[], Expr[]> outputs) =>
            [.. Smooth.Map(1, x => outputs(Three.Map(row => row[1] * x[0]))).Compile().SparseJacobian([5]).Values];
    }

    [Fact]
    public void The_Jacobian_of_a_single_row_keeps_nothing_of_the_call_before()
    {
        var fast = Smooth.Map(1, x => Rows.Of([3], columns: 1).Map(row => row[0] * x[0] * x[0])).Compile();
        Assert.Equal(6, fast.SparseJacobian([1])[0, 0]);
        Assert.Equal(12, fast.SparseJacobian([2])[0, 0]);
    }

    // 390 variables are the fewest with more than 10⁷ partials up to the third order: C(393, 3) = 10 039 316.
    [Fact]
    public void Dense_partials_through_a_long_fold_have_a_limit()
    {
        var f = Smooth.Function(390, x => Rows.Range(20_000).Fold([x[0]], (s, _) => [s[0] * x[1]])[0]);
        Refusal.Says<InvalidOperationException>("past the limit of 10000000", () => f.At(new double[390]).Derivatives(3));
    }

    [Fact]
    public void A_row_that_picks_one_variable_twice_has_one_entry_for_both()
    {
        var pairs = Rows.Of([0, 1, 1, 1, 2, 0], columns: 2);
        var jacobian = Smooth.Map(3, x => pairs.Map(row => Pick(x, row[0]) * Pick(x, row[1]))).Compile().SparseJacobian([2, 3, 5]);
        Assert.Equal([0, 1, 1, 0, 2], jacobian.Sparsity.Columns.ToArray());
        Assert.Equal([3, 2, 6, 5, 2], jacobian.Values.ToArray());
    }

    [Fact]
    public void Picks_may_change_their_order_in_a_late_row()
    {
        var rows = Rows.Of([0, 1, 0, 2, 1, 2, 2, 0], columns: 2);
        var fast = Smooth.Map(3, x => rows.Map(row => 2 * Pick(x, row[0]) + 3 * Pick(x, row[1]))).Compile();
        var sparsity = fast.Sparsity([1, 1, 1]);
        var entries = new double[sparsity.Count];
        fast.SparseJacobian([1, 1, 1], sparsity, entries);
        Assert.Equal<int>([0, 1, 0, 2, 1, 2, 0, 2], sparsity.Columns);
        Assert.Equal([2, 3, 2, 3, 2, 3, 3, 2], entries);
    }

    [Fact]
    public void The_sparsity_follows_the_picks()
    {
        var map = Smooth.Map(3, x => [x[2], .. Three.Map(row => Pick(x, row[0]) * x[1] * row[1])]);
        var jacobian = map.Compile().SparseJacobian([2, 3, 4]);
        Assert.Equal([2, 0, 1, 1, 0, 1], jacobian.Sparsity.Columns.ToArray());
        Assert.Equal([1, 3, 2, 12, 9, 6], jacobian.Values.ToArray());
        var hessian = Smooth.Function(3, x => Three.Sum(row => Pow(Pick(x, row[0]), 2))).Compile().Sparsity([2, 3, 4], order: 2);
        Assert.Equal(["", "0", "1", "0 0", "1 1"], hessian.Select(by => string.Join(' ', by)));
    }
}
