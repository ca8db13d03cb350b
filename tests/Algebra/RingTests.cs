using static Jets.JetMath;

namespace Jets.Tests.Algebra;

public class RingTests
{
    [Theory]
    [InlineData(0, 5, 1)]
    [InlineData(3, 0, 1)]
    [InlineData(1, 400, 401)]
    [InlineData(3, 3, 20)]
    [InlineData(10, 10, 184_756)]
    public void The_size_is_a_binomial_coefficient(int variables, int order, int size) =>
        Assert.Equal(size, Ring.Of(variables, order).Size);

    [Fact]
    public void Monomials_go_by_degree_and_then_lexicographically() =>
        Assert.Equal([[0, 0], [1, 0], [0, 1], [2, 0], [1, 1], [0, 2]], Enumerable.Range(0, 6).Select(Ring.Of(2, 2).Powers));

    [Fact]
    public void Highest_powers_truncate_each_variable()
    {
        var ring = Ring.Of(2, 3, [1, 2]);
        var sum = ring.Variable(0, at: 1.0) + ring.Variable(1, at: 0.0);
        Assert.Equal((6, 1, 2), (ring.Size, ring.HighestPower(0), ring.HighestPower(1)));
        Assert.Equal("1 + 3 x0 + 3 x1 + 6 x0 x1 + 3 x1^2 + 3 x0 x1^2", Pow(sum, 3).ToString());
        Assert.Equal("1 - x0 - x1 + 2 x0 x1 + x1^2 - 3 x0 x1^2", (1 / sum).ToString());
    }

    [Fact]
    public void A_ring_is_a_value()
    {
        Assert.Single(new HashSet<Ring> { Ring.Of(2, 3), Ring.Of(2, 3), Ring.Of(2, 3, [3, 9]) });
        Assert.True(Ring.Of(2, 3) != Ring.Of(3, 2) && Ring.Of(2, 2, [1, 2]) != Ring.Of(2, 2, [2, 1]));
        Assert.Equal("x0 x1", (Ring.Of(2, 3).Variable(0, 0.0) * Ring.Of(2, 3).Variable(1, 0.0)).ToString());
    }

    [Fact]
    public void Rings_that_differ_in_one_respect_are_unequal() =>
        Assert.All([Ring.Of(3, 3), Ring.Of(2, 4), Ring.Of(2, 3, [1, 3]), null], other => Assert.False(Ring.Of(2, 3).Equals(other)));

    // With n variables whose squares vanish, a jet has 2ⁿ coefficients and a product 3ⁿ pairs.
    [Fact]
    public void Highest_powers_count_toward_the_limit_on_products()
    {
        Assert.Equal(1 << 17, Ring.Of(17, 17, [.. Enumerable.Repeat(1, 17)]).Size);
        Refusal.Says<ArgumentOutOfRangeException>("a product would take more", () => Ring.Of(18, 18, [.. Enumerable.Repeat(1, 18)]));
    }

    [Fact]
    public void A_ring_may_stand_on_a_limit() => Assert.Equal(
        [4_000_000, 1, 2001], [Ring.Of(3_999_999, 1).Size, Ring.Of(4_000_000, 0).Size, Ring.Of(1, 2000).Size]);

    [Fact]
    public void A_map_may_stand_on_its_limit()
    {
        var hundred = Ring.Of(99, 1);
        RingSize.RequireRoom(hundred, jets: 1_000_000);
        Refusal.Says<ArgumentOutOfRangeException>("1000001 of its jets", () => RingSize.RequireRoom(hundred, jets: 1_000_001));
    }

    [Fact]
    public void The_variables_are_limited_even_at_order_zero() =>
        Refusal.Says<ArgumentOutOfRangeException>("4000001 variables at order 0 is too large", () => Ring.Of(4_000_001, 0));

    [Fact]
    public void A_null_ring_equals_only_null() => Assert.True((Ring?)null == null && null != Ring.Of(1, 1) && Ring.Of(1, 1) != null);

    // Small whole numbers leave nothing to round. The degrees outside a factor's range hold numbers too, which must not be read.
    // An infinite coefficient shows a product with a zero that only fills a lane.
    [Theory]
    [Trait("Category", "Kernels")]
    [InlineData(1, 4, 4)]
    [InlineData(1, 13, 13)]
    [InlineData(2, 4, 4)]
    [InlineData(2, 7, 7)]
    [InlineData(3, 4, 4)]
    [InlineData(3, 4, 2)]
    [InlineData(6, 3, 3)]
    [InlineData(1, 9, 9, 2)]
    [InlineData(3, 5, 5, 2)]
    [InlineData(3, 5, 5, 12)]
    public void Any_two_ranges_of_degrees_multiply_term_by_term(int variables, int order, int highestPower, int infinite = -1)
    {
        var ring = Ring.Of(variables, order, [.. Enumerable.Repeat(highestPower, variables)]);
        int[] all = [.. Enumerable.Range(0, ring.Size)], degrees = [.. all.Select(m => ring.Powers(m).Sum())];
        // With the powers as digits in base 32, multiplying monomials adds their codes.
        var codes = Array.ConvertAll(all, m => ring.Powers(m).Aggregate((code, power) => 32 * code + power));
        var pairs = (from p in all from q in all let m = Array.IndexOf(codes, codes[p] + codes[q]) where m >= 0 select (p, q, m)).ToArray();
        Graded<double>[] Ranges(double[] terms) =>
        [
            .. from high in Enumerable.Range(0, order + 1)
               from low in Enumerable.Range(0, high + 1)
               select new Graded<double>(terms, low, high),
        ];

        foreach (var a in Ranges([.. all.Select(m => m == infinite ? double.PositiveInfinity : m + 1.0)]))
        {
            foreach (var b in Ranges([.. all.Select(m => m * m + 2.0)]))
            {
                double[] expected = [.. degrees.Select(degree => 1.0 + degree)], found = [.. expected], inTurn = [.. expected];
                foreach (var (p, q, m) in pairs.Where(pair => a.Has(degrees[pair.p]) && b.Has(degrees[pair.q])))
                    expected[m] += a.Coefficients[p] * b.Coefficients[q];
                Convolution.Add(ring, found, a, b, 0, order);
                Assert.Equal(expected, found);
                foreach (var degree in Enumerable.Range(0, order + 1))
                    Convolution.Add(ring, inTurn, b, a, degree, degree);
                Assert.Equal(expected, inTurn);
            }
        }
    }

    // Adding 0 turns −0 into +0, so the sign shows a vector that is stored past the end of a degree.
    [Fact]
    public void A_product_writes_to_no_degree_but_the_one_asked_for() => Assert.All(Enumerable.Range(0, 6), degree =>
    {
        var ring = Ring.Of(3, 5);
        var ones = new Graded<double>([.. Enumerable.Repeat(1.0, ring.Size)], 0, ring.Order);
        var longer = Ring.Of(3, 6);
        var sum = Enumerable.Repeat(double.NegativeZero, longer.Size).ToArray();
        Convolution.Add(ring, sum, ones, ones, degree, degree);
        Assert.All(sum, (term, m) => Assert.Equal(longer.Powers(m).Sum() == degree, double.IsPositive(term)));
    });

    // Three variables are enough for the product in vectors, and two are not.
    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void A_product_never_reads_past_the_end_of_a_factor(int variables)
    {
        var ring = Ring.Of(variables, 4);
        var whole = new Graded<double>(new double[ring.Size], 0, ring.Order);
        var cut = whole with { Coefficients = new double[ring.Size - 1] };
        var sum = new double[ring.Size];
        Assert.Throws<IndexOutOfRangeException>(() => Convolution.Add(ring, sum, whole, cut, 0, ring.Order));
        Assert.Throws<IndexOutOfRangeException>(() => Convolution.Add(ring, sum, cut, whole, 0, ring.Order));
    }

    [Fact]
    public void Ten_variables_at_order_ten_work_within_500_MB() => Assert.InRange(
        Allocation.Of(() =>
        {
            var ring = Ring.Of(variables: 10, order: 10);
            var growth = Exp(Enumerable.Range(0, 10).Select(i => ring.Variable(i, 0.0)).Aggregate((a, b) => a + b));
            var square = growth * growth;
            Assert.Equal(1024, square.Derivative(1, 1, 1, 1, 1, 1, 1, 1, 1, 1), 1e-9);
            Assert.Equal(1024, square.Derivative(0, 3, 0, 0, 0, 5, 0, 0, 0, 2), 1e-9);
        }),
        0,
        500 * Allocation.Megabyte);

    [Theory]
    [InlineData(-1, 2, "variables")]
    [InlineData(2, -1, "The order is -1, but it cannot be negative.")]
    [InlineData(1, 2001, "The order 2001 is past the limit of 2000.")]
    [InlineData(100, 100, "100 variables at order 100 is too large: a jet would have more than 4000000 coefficients")]
    [InlineData(int.MaxValue, 2000, "more than 4000000 coefficients")]
    [InlineData(2, 1000, "a product would take more than 200000000 multiplications")]
    public void A_ring_out_of_range_is_refused_before_it_is_allocated(int variables, int order, string words) => Assert.InRange(
        Allocation.Of(() => Refusal.Says<ArgumentOutOfRangeException>(words, () => Ring.Of(variables, order))), 0, Allocation.Megabyte);

    [Fact]
    public void Bad_highest_powers_and_indices_are_refused()
    {
        var ring = Ring.Of(2, 2);
        Refusal.Says<ArgumentException>("highest powers has length 1, but the ring's variables number 2", () => Ring.Of(2, 2, [1]));
        Refusal.Says<ArgumentOutOfRangeException>("highestPowers", () => Ring.Of(2, 2, [1, -1]));
        Refusal.Says<ArgumentOutOfRangeException>("too large", () => Ring.Of(40, 40, [.. Enumerable.Repeat(1, 40)]));
        Refusal.Says<ArgumentOutOfRangeException>("There is no variable 2: there are 2", () => ring.Variable(2, 0.0));
        Refusal.Says<ArgumentOutOfRangeException>("There is no coefficient -1", () => ring.Powers(-1));
        Refusal.Says<ArgumentException>("has length 2, but a jet of this ring has 6", () => ring.FromCoefficients(1.0, 2.0));
    }
}
