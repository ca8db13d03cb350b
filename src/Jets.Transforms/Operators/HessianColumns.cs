namespace Jets.Transforms;

/// <summary>A dense Hessian, with the adjuncts of the sweeps that gave it.</summary>
/// <typeparam name="T">The type of the numbers.</typeparam>
public sealed class HessianColumns<T>
{
    internal HessianColumns(T value, T[] gradient, T[,] hessian) => (Value, Gradient, Hessian) = (value, gradient, hessian);

    /// <summary>The function's value.</summary>
    public T Value { get; }

    /// <summary>The first partials.</summary>
    public T[] Gradient { get; }

    /// <summary>The second partials.</summary>
    public T[,] Hessian { get; }
}

/// <summary>Tr(MH) for a constant matrix M and its gradient, with the adjuncts of the sweeps that gave them.</summary>
/// <typeparam name="T">The type of the numbers.</typeparam>
public sealed class HessianTrace<T>
{
    private readonly HessianColumns<T> _adjuncts;

    internal HessianTrace(T trace, T[] traceGradient, HessianColumns<T> adjuncts) =>
        (Trace, TraceGradient, _adjuncts) = (trace, traceGradient, adjuncts);

    /// <summary>Tr(MH).</summary>
    public T Trace { get; }

    /// <summary>∇Tr(MH).</summary>
    public T[] TraceGradient { get; }

    /// <inheritdoc cref="HessianColumns{T}.Value"/>
    public T Value => _adjuncts.Value;

    /// <inheritdoc cref="HessianColumns{T}.Gradient"/>
    public T[] Gradient => _adjuncts.Gradient;

    /// <inheritdoc cref="HessianColumns{T}.Hessian"/>
    public T[,] Hessian => _adjuncts.Hessian;
}
