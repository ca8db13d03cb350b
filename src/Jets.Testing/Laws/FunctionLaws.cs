namespace Jets.Testing;

/// <summary>The laws for kernels of a function with one output. A kernel must write every entry of its result.</summary>
/// <typeparam name="T">The type of the kernels' numbers.</typeparam>
public sealed class FunctionLaws<T> where T : IFloatingPointIeee754<T>
{
    private readonly Scope _scope;

    internal FunctionLaws(Scope scope) => _scope = scope;

    /// <summary>
    /// The laws with another allowance: an entry may be off by this many ulps, times its condition number at the point.
    /// The default is 512, and 64 for floats.
    /// </summary>
    public FunctionLaws<T> Within(double ulps) => new(_scope.Within(ulps));

    /// <summary>The laws for kernels that compute in float.</summary>
    public FunctionLaws<float> InFloat() => new(_scope);

    /// <summary>
    /// The laws for kernels that are generic in their number type. One that needs only arithmetic and whole powers is
    /// checked exactly, over rationals; any other in double-double.
    /// </summary>
    public FunctionLaws<Expr> InAnyType() => new(_scope);

    /// <summary>The kernel x ↦ f(x) is right.</summary>
    public Property Value(Func<ReadOnlySpan<T>, T> kernel) =>
        _scope.LawOf<T>(kernel, new Derivatives(order: 0, _ => "f"), (x, _, y) => y[0] = kernel(x));

    /// <summary>The kernel (x, g) writes the gradient.</summary>
    public Property Gradient(Action<ReadOnlySpan<T>, Span<T>> kernel) =>
        _scope.LawOf<T>(kernel, new Derivatives(order: 1, i => $"df/dx[{i}]"), (x, _, g) => kernel(x, g));

    /// <summary>The kernel (x, h) writes the full Hessian in row-major order.</summary>
    public Property Hessian(Action<ReadOnlySpan<T>, Span<T>> kernel)
    {
        var n = _scope.Variables;
        Dense.Size((double)n * n, "the Hessian");
        return _scope.LawOf<T>(kernel, new Derivatives(order: 2, i => $"d2f/dx[{i / n}]dx[{i % n}]"), (x, _, h) => kernel(x, h));
    }

    /// <summary>The kernel (x, v, product) writes Hv.</summary>
    public Property HessianVector(Action<ReadOnlySpan<T>, ReadOnlySpan<T>, Span<T>> kernel) =>
        _scope.LawOf<T>(kernel, new Derivatives(order: 1, i => $"(Hv)[{i}]"), (x, d, y) => kernel(x, d[0], y), Vectors("v"));

    /// <summary>The kernel (x, v, u, result) writes T[v,u,·].</summary>
    public Property ThirdContraction(Action<ReadOnlySpan<T>, ReadOnlySpan<T>, ReadOnlySpan<T>, Span<T>> kernel) =>
        _scope.LawOf<T>(kernel, new Derivatives(order: 1, i => $"T[v,u,{i}]"), (x, d, y) => kernel(x, d[0], d[1], y), Vectors("v", "u"));

    /// <summary>The kernel (x, directions) gives the derivative along <paramref name="order"/> directions, up to 16.</summary>
    public Property DirectionalDerivative(int order, Func<ReadOnlySpan<T>, T[][], T> kernel) => _scope.LawOf<T>(
        kernel, new Derivatives(order: 0, _ => "The directional derivative"), (x, d, y) => y[0] = kernel(x, d), Directions(order));

    /// <summary>The kernel (x, directions, result) writes the gradient of that derivative.</summary>
    public Property DirectionalGradient(int order, Action<ReadOnlySpan<T>, T[][], Span<T>> kernel) => _scope.LawOf<T>(
        kernel,
        new Derivatives(order: 1, i => $"d/dx[{i}] of the directional derivative"),
        (x, d, y) => kernel(x, d, y),
        Directions(order));

    private (string, int)[] Vectors(params string[] names) => Array.ConvertAll(names, name => (name, _scope.Variables));

    private (string, int)[] Directions(int order)
    {
        Require.Order(order);
        MultiDualField<T>.RequireRoom(nodes: 1, order);
        return Vectors([.. Enumerable.Range(0, order).Select(d => $"directions[{d}]")]);
    }
}
