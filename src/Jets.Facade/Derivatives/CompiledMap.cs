using CommunityToolkit.HighPerformance;
using CommunityToolkit.HighPerformance.Buffers;

namespace Jets;

/// <summary>A map's derivatives as fast kernels. Like <see cref="CompiledFunction"/>, it is thread-safe and does not allocate.</summary>
public sealed class CompiledMap
{
    private readonly Compilation _compilation;

    internal CompiledMap(Compilation compilation) => _compilation = compilation;

    /// <inheritdoc cref="SmoothFunction.Variables"/>
    public int Variables => _compilation.Variables;

    /// <inheritdoc cref="CompiledFunction.HasInterpreted"/>
    public bool HasInterpreted => _compilation.Variants.HasInterpreted;

    /// <inheritdoc cref="CompiledFunction.WithParameters"/>
    public CompiledMap WithParameters(params ReadOnlySpan<double> values) => new(_compilation.With(values));

    /// <summary>Writes the outputs.</summary>
    public void Value(ReadOnlySpan<double> point, Span<double> outputs)
    {
        using var call = _compilation.Begin(point, OperatorKind.Values);
        Finish(call, outputs, "The list of outputs");
    }

    /// <summary>Writes the Jacobian in row-major order: one row for each output.</summary>
    public void Jacobian(ReadOnlySpan<double> point, Span<double> jacobian)
    {
        using var call = _compilation.Begin(point, OperatorKind.Jacobian);
        if (call.JacobianSparsity is not { } sparsity)
        {
            Finish(call, jacobian, "The Jacobian");
            return;
        }

        Require.Length(jacobian.Length, Jacobians.DenseSize(sparsity.Outputs, Variables), "The Jacobian", "its entries number");
        jacobian.Clear();
        sparsity.Scatter(call.Run(), jacobian);
    }

    /// <summary>Writes the Jacobian to a matrix, or to a part of one.</summary>
    public void Jacobian(ReadOnlySpan<double> point, Span2D<double> jacobian)
    {
        var outputs = _compilation.VariantAt(point).Graph.Outputs.Length;
        Dense.RequireShape(jacobian, outputs, Variables, "The Jacobian");
        using var rows = SpanOwner<double>.Allocate(Jacobians.DenseSize(outputs, Variables));
        Jacobian(point, rows.Span);
        Dense.Copy<double>(rows.Span, jacobian);
    }

    /// <summary>Which entries of the Jacobian are not zero by construction, on the branch that a point takes.</summary>
    public JacobianSparsity Sparsity(ReadOnlySpan<double> point)
    {
        using var call = _compilation.Begin(point, OperatorKind.SparseJacobian);
        return call.JacobianSparsity!;
    }

    /// <summary>The Jacobian, held sparsely.</summary>
    public SparseJacobian<double> SparseJacobian(ReadOnlySpan<double> point)
    {
        using var call = _compilation.Begin(point, OperatorKind.SparseJacobian);
        return new(call.JacobianSparsity!, call.Run().ToArray());
    }

    /// <summary>Writes the entries of the Jacobian that a sparsity from <see cref="Sparsity"/> lists.</summary>
    /// <exception cref="ArgumentException">The point takes a branch with another sparsity. Nothing is written.</exception>
    public void SparseJacobian(ReadOnlySpan<double> point, JacobianSparsity sparsity, Span<double> entries)
    {
        ArgumentNullException.ThrowIfNull(sparsity);
        KeptSparsity.RequireVariables(sparsity.Variables, Variables);
        using var call = _compilation.Begin(point, OperatorKind.SparseJacobian);
        KeptSparsity.Require(sparsity, call.JacobianSparsity!);
        Require.Length(entries.Length, sparsity.Count, "The sparse Jacobian", "its entries number");
        call.Run(entries);
    }

    /// <summary>Writes J·v.</summary>
    public void JacobianVector(ReadOnlySpan<double> point, ReadOnlySpan<double> direction, Span<double> product)
    {
        _compilation.RequireVector(direction.Length, "The direction");
        using var call = _compilation.Begin(point, OperatorKind.JacobianVector);
        call.Give(direction);
        Finish(call, product, "The product");
    }

    /// <summary>Writes wᵀ·J.</summary>
    public void VectorJacobian(ReadOnlySpan<double> point, ReadOnlySpan<double> weights, Span<double> product)
    {
        var variant = _compilation.VariantAt(point);
        Require.Length(weights.Length, variant.Graph.Outputs.Length, "The list of weights", "the map's outputs number");
        using var call = _compilation.Begin(variant, point, OperatorKind.VectorJacobian);
        call.Give(weights);
        Finish(call, product, "The product");
    }

    private static void Finish(in Compilation.Call call, Span<double> result, string thing)
    {
        var outputs = call.Run();
        Require.Length(result.Length, outputs.Length, thing, "its entries number");
        outputs.CopyTo(result);
    }
}
