using System.Runtime.Intrinsics;

namespace Jets.Flows;

/// <summary>Kernels that write a field's Taylor coefficients as its <see cref="Layout"/> says. The field must be simplified.</summary>
internal static class TaylorKernels
{
    /// <summary>Past this the code outgrows the caches and takes seconds to compile, and the network's loops do nearly as well.</summary>
    private const int MostInstructions = 250_000;

    /// <summary>A larger field is better served by the lanes within one trajectory.</summary>
    public const int MostInstructionsInLanes = 30_000;

    /// <summary>The kernel of one path through a right-hand side, as it stands: kinks are not switches here.</summary>
    public static Kernel<T> Of<T>(Variant<T> variant, Layout layout) where T : IFloatingPointIeee754<T>
    {
        var field = Simplification.Of(Subprogram.Expanded(variant.Graph, layout.Order), Simplification.TargetOf<T>());
        return (variant.IsKept ? Compile<T>(field, layout) : null) ?? Interpret<T>(field, layout);
    }

    public static Kernel<T> Interpret<T>(Graph field, Layout layout) where T : IFloatingPointIeee754<T> =>
        new(() => new Interpreter<T>(field, layout));

    /// <summary>Null if the type has no back end here, or the code would be too long.</summary>
    public static Kernel<T>? Compile<T>(Graph field, Layout layout)
    {
        if (!Compiler.CanAssemble<T>() || (field.HasCalls && !Compiler.CanEmit<T>()))
            return null;
        var grouped = GroupedField.Of(field, layout, Simplification.TargetOf<T>());
        if (grouped is not null && Instructions(grouped.Graph, layout.Order) <= MostInstructions)
            return Compiler.Assemble<T>(grouped.Stage(), field.Inputs + 1, grouped.RowWidths);
        if (Instructions(field, layout.Order) > MostInstructions)
            return null;
        var sharesLanes = typeof(T) == typeof(double) && Vector256.IsHardwareAccelerated;
        return Compiler.Assemble<T>(sharesLanes ? StageSharingLanes(field, layout) : Stage(field, layout), 1, [1], MayMergeFactors(layout));
    }

    /// <summary>
    /// A constant then rounds otherwise than a parameter of its value. Two states that are equal would part, which a surface could see.
    /// </summary>
    public static bool MayMergeFactors(Layout layout) => layout.Surfaces == 0;

    /// <summary>Each input and each coefficient is a vector, with one trajectory to a lane.</summary>
    public static Kernel<double>? CompileInLanes(Graph field, Layout layout) =>
        Instructions(field, layout.Order) <= MostInstructionsInLanes && !field.HasCalls
            ? Compiler.Assemble<double>(StageInLanes(field, layout), MemoryMap.Line, [MemoryMap.Line])
            : null;

    public static Graph Stage(Graph field, Layout layout) =>
        Recorder.Record(field.Inputs + 1, inputs => Expand(field, layout, inputs, convolver: null));

    /// <summary>The same, with the convolutions side by side in lanes.</summary>
    public static Graph StageSharingLanes(Graph field, Layout layout) => StageSharing(field, layout, hasIdleLanes: true);

    /// <summary>The same for lanes of trajectories.</summary>
    public static Graph StageInLanes(Graph field, Layout layout) => StageSharing(field, layout, hasIdleLanes: false);

    private static Graph StageSharing(Graph field, Layout layout, bool hasIdleLanes)
    {
        var recorder = Recorder.Branchless(field.Inputs + 1);
        return recorder.Run(inputs => Expand(field, layout, inputs, new SharedConvolutions(recorder, hasIdleLanes).Add));
    }

    private static Expr[] Expand(Graph field, Layout layout, Expr[] inputs, Convolver<Expr>? convolver)
    {
        var network = new TaylorNetwork<Expr>(field, layout.States, layout.Order, convolver: convolver);
        var rows = new Expr[layout.Length];
        network.Run(inputs, inputs[^1]);
        Write(network, layout, rows);
        return rows;
    }

    private static void Write<T>(TaylorNetwork<T> network, Layout layout, Span<T> rows) where T : IFloatingPointIeee754<T>
    {
        for (var k = 0; k <= layout.Order; k++)
        {
            for (var output = 0; output < (k < layout.Order ? layout.Outputs : layout.States + layout.Surfaces); output++)
                rows[k * layout.Stride + layout.ColumnOf(output)] = network[k, output];
        }
    }

    /// <summary>About how long the staged code would be: a convolution has order/2 terms on average.</summary>
    public static double Instructions(Graph field, int order) => (order + 1.0) * field.EachNode.Sum(node => node.Op switch
    {
        Op.Constant => 0,
        Op.Multiply when field.Nodes[node.A].Op == Op.Constant => 1,
        Op.Multiply or Op.Divide => 1 + order / 2.0,
        Op.Apply when field.Table[node.C] is ExpandedPrimitive => 1 + order * order / 6.0,
        Op.Apply or Op.ApplyBinary => 2.0 + order,
        _ => 1,
    });

    private sealed class Interpreter<T>(Graph field, Layout layout)
        : Workspace<T>([.. Enumerable.Repeat(T.Zero, field.Inputs + 1 + layout.Length)], ..(field.Inputs + 1), (field.Inputs + 1)..)
        where T : IFloatingPointIeee754<T>
    {
        private readonly TaylorNetwork<T> _network = new(field, layout.States, layout.Order);

        public override void Run()
        {
            _network.Run(Inputs, Inputs[^1]);
            Write(_network, layout, Memory.AsSpan(Inputs.Length));
        }
    }
}
