namespace Jets.Testing;

/// <summary>The law for a kernel that gives the Taylor coefficients of an ODE's solution.</summary>
/// <typeparam name="T">The type of the kernel's numbers.</typeparam>
public sealed class OdeLaws<T> where T : IFloatingPointIeee754<T>
{
    private readonly Scope _scope;

    internal OdeLaws(Scope scope) => _scope = scope;

    /// <summary>The law at times between two bounds. The default is from 0 to 1.</summary>
    public OdeLaws<T> During(double from, double to) => new(_scope with { Times = Box.Cube(1, from, to) });

    /// <inheritdoc cref="FunctionLaws{T}.Within"/>
    public OdeLaws<T> Within(double ulps) => new(_scope.Within(ulps));

    /// <inheritdoc cref="FunctionLaws{T}.InFloat"/>
    public OdeLaws<float> InFloat() => new(_scope);

    /// <inheritdoc cref="FunctionLaws{T}.InAnyType"/>
    public OdeLaws<Expr> InAnyType() => new(_scope);

    /// <summary>The kernel (t, state, coefficients) writes coefficient k of state i at i·(<paramref name="order"/> + 1) + k.</summary>
    public Property TaylorCoefficients(int order, Action<T, ReadOnlySpan<T>, Span<T>> kernel)
    {
        Require.Order(order);
        return _scope.LawOf<T>(kernel, new PicardIteration(order), (x, _, coefficients) => kernel(x[^1], x.AsSpan(..^1), coefficients));
    }
}
