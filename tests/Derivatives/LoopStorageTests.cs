using Jets.Transforms;
using static Jets.JetMath;

namespace Jets.Tests.Derivatives;

/// <summary>What loops share and keep, to save memory and compilation.</summary>
public class LoopStorageTests
{
    /// <summary>Every three places below 4.</summary>
    private static readonly int[][] Triples = [.. Enumerable.Range(0, 64).Select(n => new[] { n % 4, n / 4 % 4, n / 16 })];

    private static IEnumerable<(int[], int[])> Pairs => Triples.SelectMany(_ => Triples, (first, second) => (first, second));

    [Fact]
    public void Picks_that_share_a_list_keep_their_own_places()
    {
        foreach (var (first, second) in Pairs)
        {
            var rows = Rows.Of(first.Zip(second, (a, b) => new double[] { a, b }), columns: 2);
            var f = Smooth.Function(4, x => rows.Sum(row => Pick(x, row[0]) * Pick(x, row[1])));
            Assert.Equal([first, second], f.At(1, 2, 3, 4).Graph.Table.OfType<Loop>().Single().Picks.Select(Listed));
        }
    }

    [Fact]
    public void A_list_may_mix_stretches_of_variables_with_anything_else()
    {
        // Item i has the weight i + 1.
        var f = Smooth.Function(6, x =>
        {
            Expr[] list = [.. x[1..4], x[0] * x[5], 7, .. x[4..], x[2], .. x[..2]];
            return x[3] > 0 ? Rows.Range(list.Length).Sum(i => (i[0] + 1) * Pick(list, i[0]) + x[0] * Pick(x.AsSpan(2, 3), i[0] % 3)) : 0;
        });
        double[] point = [2, 3, 5, 7, 11, 13], expected = [52 + 9 + 74, 1 + 10, 2 + 8 + 8, 3 + 6, 6 + 6, 8 + 7], gradient = new double[6];
        Assert.Equal(expected, f.At(point).Gradient());
        f.Compile().Gradient(point, gradient);
        Assert.Equal(expected, gradient);
    }

    [Fact]
    public void A_long_table_names_the_first_row_with_a_bad_index()
    {
        var f = Smooth.Function(3, x => Rows.Range(2_000_000).Sum(i => Pick(x, Floor(i[0] / 600_000))));
        Refusal.Says<ArgumentException>("In row 1800000, counted from 0, the index of a Pick is 3,", () => f.At(1, 2, 3));
    }

    // The lambda's argument takes 16 bytes for each, the point of the recording 8, and the kernel's point and gradient 16.
    [Fact]
    public void Variables_that_only_loops_read_cost_no_nodes()
    {
        const int Count = 2_000_000;
        double[] point = [.. Enumerable.Range(0, Count).Select(i => (double)i / Count)], gradient = new double[Count];
        var fast = Smooth.Function(Count, x => Rows.Range(Count).Sum(i => Pick(x, i[0]) * Pick(x, i[0]))).Compile();
        Assert.InRange(Allocation.Of(() => fast.Gradient(point, gradient)), 0, 52L * Count);
        Assert.Equal(point.Select(x => 2 * x), gradient);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_jacobian_of_rows_goes_straight_to_the_caller_even_over_the_point(int threads)
    {
        const int Count = 20_000;
        var rows = Rows.Range(Count).WithThreads(threads);
        var fast = Smooth.Map(Count + 1, x => rows.Map(i => Pick(x, i[0]) * Pick(x, i[0] + 1))).Compile();
        double[] both = [.. Enumerable.Range(1, 2 * Count).Select(i => (double)i)];
        var sparsity = fast.Sparsity(both.AsSpan(0, Count + 1));
        fast.SparseJacobian(both.AsSpan(0, Count + 1), sparsity, both);
        Assert.Equal(Enumerable.Range(1, Count).SelectMany(i => new double[] { i + 1, i }), both);
    }

    [Fact]
    public void Places_through_a_list_are_its_items_at_those_places()
    {
        foreach (var (picks, items) in Pairs)
        {
            int[] list = [.. items, 1];
            Assert.Equal(picks.Select(pick => list[pick]), Listed(Places.Of(picks).Through(list, rows: 3)));
        }
    }

    // A recording compares two loops only where their hashes agree, which is rare.
    [Fact]
    public void Loops_with_different_bodies_are_not_equal()
    {
        var rows = Rows.Range(3);
        var f = Smooth.Function(1, x => rows.Sum(row => row[0] * x[0]) + rows.Sum(row => row[0] + x[0]));
        Loop[] loops = [.. f.At(1).Graph.Table.OfType<Loop>()];
        Assert.NotEqual(loops[0], loops[1]);
    }

    [Fact]
    [Trait("Category", "Kernels")]
    public void A_table_keeps_the_64_kernels_that_were_used_last()
    {
        var cache = new KernelCache();
        Assert.Equal(64, EmittedFor([.. Enumerable.Range(0, 64).SelectMany(shift => new[] { shift, shift })]));
        Assert.Equal(0, EmittedFor(0));

        // The new one takes the place of 1, which has now gone unused the longest.
        Assert.Equal(1, EmittedFor(64));
        Assert.Equal(0, EmittedFor(0, 2));
        Assert.Equal(1, EmittedFor(1));

        int EmittedFor(params int[] shifts)
        {
            var before = cache.Emitted;
            foreach (var shift in shifts)
                cache.Of<double>(Recorder.Record(1, x => [x[0] + shift]), width: 1, scalarInputs: 0);
            return cache.Emitted - before;
        }
    }

    private static int[] Listed(Places places) => [places[0], places[1], places[2]];
}
