using System.Runtime.CompilerServices;

namespace Jets.Transforms;

/// <summary>
/// The kernel of an operator. Its inputs are the point, the parameters, and then its directions or weights. Its outputs are the
/// results, and then the numbers that are watched.
/// </summary>
internal sealed record OperatorKernel<T>(
    Kernel<T> Kernel, Watch Watch, Sparsity? Sparsity = null, JacobianSparsity? JacobianSparsity = null)
    where T : IFloatingPointIeee754<T>
{
    /// <summary>Whether any long part of it is interpreted.</summary>
    public bool IsInterpreted { get; init; }

    public static OperatorKernel<T> Of(Graph recorded, int variables, Operator asked, bool isReused)
    {
        var (simple, watch, answer) = Simplified(recorded, variables, asked, isReused);
        Leftovers.CollectAfter(simple, isReused);
        var kernel = Compiler.OfSimplified<T>(simple, mayEmit: isReused);
        return new(kernel, watch, answer.Sparsity, answer.JacobianSparsity) { IsInterpreted = kernel.IsInterpreted };
    }

    /// <summary>The staged graph does not outlive this call.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (Graph, Watch, Answer<Expr>) Simplified(Graph recorded, int variables, Operator asked, bool isReused)
    {
        Leftovers.CollectAfter(recorded, isReused);
        var (staged, watch, answer) = OperatorStaging.Of(recorded, variables, asked, isReused);
        Leftovers.CollectAfter(staged, isReused);
        return (Compiler.Simplified<T>(staged, mayEmit: isReused), watch, answer);
    }
}
