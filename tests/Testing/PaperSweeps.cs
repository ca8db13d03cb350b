namespace Jets.Tests.Testing;

public enum Misprint
{
    None,
    HalfOnTheMixedCoordinate,
    SecondPartialsTakeVTwice,
    CovelocityOfTheWrongComponent,
    PointStartsAtZero,
    ReverseLoopMissesTheFirstNode,
    UOfTheWrongOperand,
    GammaWrittenToTheWrongOperand,
    EpsilonWrittenToTheWrongOperand,
    ProductReturnsEpsilon,
    ContractionReturnsBeta,
    IdentityHasJacobianZero,
}

/// <summary>The paper's algorithms as kernels of one function, as they should read or with one of the misprints.</summary>
internal sealed class PaperSweeps(Misprint misprint)
{
    private const int Inputs = 3, Size = 8;

    // Nodes 3 to 7. Each has two operands, and a sine ignores its second.
    private static readonly (int[] Operands, bool IsSine)[] Nodes =
        [([0, 1], false), ([3, 3], true), ([4, 2], false), ([5, 0], false), ([6, 6], true)];

    public static SmoothFunction Function { get; } = Smooth.Function(Inputs, x => JetMath.Sin(JetMath.Sin(x[0] * x[1]) * x[2] * x[0]));

    public double SecondDerivative(ReadOnlySpan<double> x, double[][] along) =>
        Push(Values(x), along[0], along[1]).VU[^1] * (misprint == Misprint.HalfOnTheMixedCoordinate ? 0.5 : 1);

    public void Gradient(ReadOnlySpan<double> x, Span<double> g) =>
        Contract(x, new double[Inputs], new double[Inputs]).A.AsSpan(0, Inputs).CopyTo(g);

    public void HessianVector(ReadOnlySpan<double> x, ReadOnlySpan<double> v, Span<double> product)
    {
        var (_, b, e) = Contract(x, v.ToArray(), new double[Inputs]);
        (misprint == Misprint.ProductReturnsEpsilon ? e : b).AsSpan(0, Inputs).CopyTo(product);
    }

    public void ThirdContraction(ReadOnlySpan<double> x, ReadOnlySpan<double> v, ReadOnlySpan<double> u, Span<double> result)
    {
        var (_, b, e) = Contract(x, v.ToArray(), u.ToArray());
        (misprint == Misprint.ContractionReturnsBeta ? b : e).AsSpan(0, Inputs).CopyTo(result);
    }

    /// <summary>The general form: each component computes one node and carries the earlier ones by identity maps.</summary>
    public void Hessian(ReadOnlySpan<double> point, Span<double> hessian)
    {
        var x = Values(misprint == Misprint.PointStartsAtZero ? new double[Inputs] : point);
        var (alpha, alpha2) = (new double[Size], new double[Size, Size]);
        alpha[^1] = 1;
        for (var s = Size - 1; s >= Inputs; s--)
        {
            var (jacobian, second) = Component(x, s);
            var (pulled, pulled2) = (new double[Size], new double[Size, Size]);
            foreach (var (i, l) in Pairs(Size))
                pulled[i] += jacobian[l, i] * alpha[l];
            var (source, source2) = misprint == Misprint.CovelocityOfTheWrongComponent ? (pulled, pulled2) : (alpha, alpha2);
            foreach (var (i, j) in Pairs(Size))
                pulled2[i, j] = second[i, j] * source[s] + Pairs(Size).Sum(p => jacobian[p.I, i] * jacobian[p.J, j] * source2[p.I, p.J]);
            (alpha, alpha2) = (pulled, pulled2);
        }

        foreach (var (i, j) in Pairs(Inputs))
            hessian[i * Inputs + j] = alpha2[i, j];
    }

    private static IEnumerable<(int I, int J)> Pairs(int count) => Enumerable.Range(0, count * count).Select(n => Math.DivRem(n, count));

    private static double[] Values(ReadOnlySpan<double> point)
    {
        List<double> x = [.. point];
        foreach (var (operands, isSine) in Nodes)
            x.Add(isSine ? Math.Sin(x[operands[0]]) : x[operands[0]] * x[operands[1]]);
        return [.. x];
    }

    /// <summary>The partial of node s by its operands in these places.</summary>
    private static double Partial(double[] x, int s, params int[] by) => (Nodes[s - Inputs], by) switch
    {
        ((_, true), _) when by.Contains(1) => 0,
        ((var operands, true), [_, _]) => -Math.Sin(x[operands[0]]),
        ((var operands, true), _) => (2 - by.Length) * Math.Cos(x[operands[0]]),
        ((var operands, _), [var i]) => x[operands[1 - i]],
        (_, [var i, var j]) => i == j ? 0 : 1,
        _ => 0,
    };

    private (double[,] Jacobian, double[,] Second) Component(double[] x, int s)
    {
        var (jacobian, second, at) = (new double[Size, Size], new double[Size, Size], Nodes[s - Inputs].Operands);
        for (var carried = 0; carried < s; carried++)
            jacobian[carried, carried] = misprint == Misprint.IdentityHasJacobianZero ? 0 : 1;
        for (var i = 0; i < 2; i++)
            jacobian[s, at[i]] += Partial(x, s, i);
        foreach (var (i, j) in Pairs(2))
            second[at[i], at[j]] += Partial(x, s, i, j);
        return (jacobian, second);
    }

    private (double[] V, double[] U, double[] VU) Push(double[] x, double[] first, double[] second)
    {
        double[] v = [.. first, .. new double[Nodes.Length]], u = [.. second, .. new double[Nodes.Length]], vu = new double[Size];
        for (var s = Inputs; s < Size; s++)
        {
            var at = Nodes[s - Inputs].Operands;
            foreach (var coordinate in new[] { v, u, vu })
                coordinate[s] = Partial(x, s, 0) * coordinate[at[0]] + Partial(x, s, 1) * coordinate[at[1]];
            foreach (var (i, j) in Pairs(2))
            {
                var other = (misprint == Misprint.SecondPartialsTakeVTwice ? v : u)[at[misprint == Misprint.UOfTheWrongOperand ? i : j]];
                vu[s] += Partial(x, s, i, j) * v[at[i]] * other;
            }
        }

        return (v, u, vu);
    }

    private (double[] A, double[] B, double[] E) Contract(ReadOnlySpan<double> point, double[] first, double[] second)
    {
        var x = Values(point);
        var (v, u, vu) = Push(x, first, second);
        double[] a = new double[Size], b = new double[Size], g = new double[Size], e = new double[Size];
        a[^1] = 1;
        for (var s = Size - 1; s >= Inputs + (misprint == Misprint.ReverseLoopMissesTheFirstNode ? 1 : 0); s--)
        {
            var at = Nodes[s - Inputs].Operands;
            foreach (var (adjoint, i) in new[] { a, b, g, e }.SelectMany(adjoint => new[] { (adjoint, 0), (adjoint, 1) }))
                adjoint[at[i]] += Partial(x, s, i) * adjoint[s];
            foreach (var (i, j) in Pairs(2))
            {
                var curvature = Partial(x, s, i, j);
                b[at[i]] += curvature * v[at[j]] * a[s];
                g[at[misprint == Misprint.GammaWrittenToTheWrongOperand ? j : i]] = g[at[i]] + curvature * u[at[j]] * a[s];
                e[at[misprint == Misprint.EpsilonWrittenToTheWrongOperand ? j : i]] =
                    e[at[i]] + curvature * (v[at[j]] * g[s] + u[at[j]] * b[s] + vu[at[j]] * a[s]);
                e[at[i]] += (Partial(x, s, i, j, 0) * u[at[0]] + Partial(x, s, i, j, 1) * u[at[1]]) * v[at[j]] * a[s];
            }
        }

        return (a, b, e);
    }
}
