namespace Jets.Transforms;

/// <summary>Chooses how an operator is computed for a program with loops.</summary>
internal static class LoopKernels
{
    /// <summary>Emitting a body costs about as much as interpreting it for this many rows.</summary>
    private const int RowsWorthEmitting = 2048;

    /// <summary>Plain operations this few are interpreted, so that a constant that changes with the data costs nothing.</summary>
    private const int FewOperations = 256;

    /// <summary>A program with a fold that unrolls to no more than this gets its exact sparsity that way.</summary>
    private const int ShortUnrolling = 1 << 14;

    /// <summary>A kernel that <paramref name="isReused"/> is worth emitting even for a short table.</summary>
    public static OperatorKernel<T> Of<T>(Graph graph, int variables, Operator asked, bool isReused) where T : IFloatingPointIeee754<T>
    {
        if (PlanOf(graph, variables, asked) is not { } plan)
            return WithFold<T>(graph, variables, asked, isReused);

        // Recording and planning leave arrays with an item for each variable and output.
        Leftovers.CollectAfter(graph, isReused);
        return Of<T>(plan, isReused) with { Sparsity = plan.Sparsity, JacobianSparsity = plan.JacobianSparsity };
    }

    /// <summary>Null for a sparse operator through a fold, which has no plan of its own.</summary>
    public static Plan? PlanOf(Graph graph, int variables, Operator asked)
    {
        if (asked.IsSparse && Array.Exists(graph.Table, entry => entry is Loop { Kind: LoopKind.Fold }))
            return null;
        var program = new BlockProgram(graph, variables, takesShortcuts: !asked.IsSparse && asked.Order > 0);
        if (!asked.IsSparse)
            return DirectionalPlan.Of(program, asked);
        return asked.Kind == OperatorKind.Partials ? SparsePlan.Partials(program, asked) : SparsePlan.Jacobian(program);
    }

    private static OperatorKernel<T> WithFold<T>(Graph graph, int variables, Operator asked, bool isReused)
        where T : IFloatingPointIeee754<T>
    {
        if (asked.Order == 0 || variables == 0)
            return NoPartials<T>(graph, variables, asked, isReused);
        if (Loop.UnrolledSize(graph) <= ShortUnrolling)
            return OperatorKernel<T>.Of(graph, variables, asked, isReused);
        if (asked.Kind != OperatorKind.Partials)
            return ColumnKernels.Jacobian(Of<T>(graph, variables, new(OperatorKind.JacobianVector), isReused), graph, variables);
        var mixed = Of<T>(graph, variables, new(OperatorKind.Mixed, asked.Order - 1), isReused);
        return ColumnKernels.Partials(mixed, graph, variables, asked.Order);
    }

    private static OperatorKernel<T> NoPartials<T>(Graph graph, int variables, Operator asked, bool isReused)
        where T : IFloatingPointIeee754<T> => asked.Kind == OperatorKind.Partials
        ? Of<T>(graph, variables, new(OperatorKind.Values), isReused) with { Sparsity = new(variables, asked.Order, [[]]) }
        : Of<T>(graph, variables, new(OperatorKind.Ties, 1), isReused) with
        {
            JacobianSparsity = new(0, new int[graph.Outputs.Length + 1], []),
        };

    private static OperatorKernel<T> Of<T>(Plan plan, bool isReused) where T : IFloatingPointIeee754<T>
    {
        var cache = plan.Program.Graph.Table.OfType<Loop>().First().Rows.Kernels;
        var kernels = plan.Blocks
            .Select(block => block.Overwrites ? Apart(block) : block)
            .Select(block => new BlockKernel<T>(block, Pays(block) ? block.Rows?.Kernels ?? cache : null))
            .ToArray();
        return new(new Kernel<T>(() => new LoopWorkspace<T>(plan, kernels)), LoopWorkspace.Watch)
        {
            IsInterpreted = plan.Blocks.Zip(kernels, (block, kernel) => IsLong(block) && kernel.IsInterpreted).Any(slow => slow),
        };

        Block Apart(Block block) => block with { Adds = Array.ConvertAll(block.Adds, add => add + -plan.Results.Start.Value) };

        bool Pays(Block block) => IsLong(block) && (isReused || (block.Count >= RowsWorthEmitting && block.Traversal != Traversal.Found));
    }

    private static bool IsLong(Block block) =>
        (block.Rows is not null && block.Traversal != Traversal.Found) || block.Body.Count - block.Body.Inputs > FewOperations;
}
