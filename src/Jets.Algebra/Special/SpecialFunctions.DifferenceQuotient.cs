namespace Jets.Algebra;

internal static partial class SpecialFunctions
{
    // Fills c[1..] for f = scale·(g(x) − g(0))/x, given f(x)/scale and one period of the derivatives of g at x.
    // Leibniz's rule on x·f gives x·f⁽ᵏ⁾ + k·f⁽ᵏ⁻¹⁾ = g⁽ᵏ⁾. An error grows by k/|x| upwards and by |x|/k downwards,
    // so the orders up to |x| are reached from below and the others from above.
    private static void DifferenceQuotient<T>(
        DoubleDouble x, DoubleDouble value, ReadOnlySpan<DoubleDouble> g, Scaled<DoubleDouble> scale, Span<T> c)
        where T : IFloatingPointIeee754<T>
    {
        int last = c.Length - 1, turn = (int)Math.Min(Math.Abs(x.Hi), last);
        var derivative = value;
        for (int k = 1; k <= turn; k++)
        {
            derivative = (g[k % g.Length] - k * derivative) / x;
            c[k] = Narrow<T>(derivative);
        }

        if (turn < last)
        {
            // Starts so high that the wrong start, zero, has faded by the last order.
            int top = last + 1;
            for (double error = 1; error > (IsWide<T>() ? 1e-34 : 1e-20);) error *= Math.Abs(x.Hi) / ++top;
            derivative = DoubleDouble.Zero;
            for (int k = top; k > turn + 1; k--)
            {
                derivative = (g[k % g.Length] - x * derivative) / k;
                if (k <= c.Length) c[k - 1] = Narrow<T>(derivative);
            }
        }

        for (int k = 1; k <= last; k++)
        {
            scale /= k;
            c[k] = Narrow<T>((scale * Widen(c[k])).Value);
        }
    }
}
