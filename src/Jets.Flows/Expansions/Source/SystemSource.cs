namespace Jets.Flows;

/// <summary>Writes the kernels of a system as source: for the solver, or to stand alone.</summary>
internal static class SystemSource
{
    /// <summary>All that <see cref="SuppliedKernels"/> is asked for on these paths.</summary>
    public static string ForSolver(SourceStyle style, List<Graph> paths, Recipe recipe, bool inLanes)
    {
        var source = new SourceClass(style);
        var kernels = new OrderedDictionary<KernelKey, WrittenKernel>();
        foreach (var (path, recorded) in paths.Index())
        {
            var branch = new Branch<double>(recorded, recipe);
            var field = branch.Graph;
            SourceClass.Plain(field, Target.Double);
            Add(KernelRole.Series, field, () => Series(field, branch.Layout, style));
            Add(KernelRole.Stages, field, () => Wide(field));
            if (branch.Jacobian is { } jacobian)
                Add(KernelRole.Jacobian, jacobian.Entries, () => source.Lower(jacobian.Entries));
            var fitsLanes = recorded.Guards.Length == 0 && recipe.Variations is null
                && TaylorKernels.Instructions(field, recipe.Order) <= TaylorKernels.MostInstructionsInLanes;
            if (inLanes && fitsLanes)
                Add(KernelRole.InLanes, field, () => Wide(TaylorKernels.StageInLanes(field, branch.Layout.Unpadded())));

            // The stages are not fused, for the reason that StageKernels gives.
            void Add(KernelRole role, Graph graph, Func<LaneProgram> program)
            {
                var key = KernelKey.Of(role, branch, graph);
                if (!kernels.ContainsKey(key))
                    kernels.Add(key, source.Add($"{role}{path}", program(), fuse: role != KernelRole.Stages));
            }
        }

        WriteProperty(source.Members, style.Name, kernels);
        return source.Finish("The kernels of a system of differential equations.");
    }

    /// <summary>The Taylor coefficients of each path as it stands: kinks are not switches here.</summary>
    public static string Alone(SourceStyle style, List<Graph> paths, int size, int order)
    {
        var (source, layout) = (new SourceClass(style), new Layout(size, size, 0, 0, order));
        var inputs = paths[0].Inputs;
        var outputs = new int[size * (order + 1)];
        layout.Transpose<int>([.. Enumerable.Range(0, layout.Length)], outputs);
        SourceInput[] point = [new("time", size, null), new("state", 0, size), new("parameters", size + 1, inputs - size - 1)];
        var writer = new MethodWriter(source, Array.FindAll(point, input => input.Length != 0), paths);
        var bodies =
            from path in paths.Index()
            let field = SourceClass.Plain(SourceClass.Unrolled(path.Item, order), Target.Double)
            let kernel = source.Add($"Series{path.Index}", Series(field, layout, style))
            select new SourceBody(new WrittenProgram(kernel.Size, kernel.Inputs, kernel.Outputs, kernel.Call), [.. outputs.Index()]);
        var summary = $"Writes the coefficient of (t - time)^k in state i to coefficients[i * {order + 1} + k].";
        writer.Write(new SourceMethod("Fill", summary, [], ("coefficients", outputs.Length), [.. bodies]) { Unit = inputs });
        writer.Finish();
        return source.Finish($"The Taylor coefficients of a solution, up to order {order}. It is thread-safe.");
    }

    /// <summary>Grouped where that pays, as <see cref="TaylorKernels.Compile"/> has it.</summary>
    private static LaneProgram Series(Graph field, Layout layout, SourceStyle style)
    {
        var grouped = GroupedField.Of(field, layout, Target.Double, style.Lanes);
        if (TaylorKernels.Instructions(grouped?.Graph ?? field, layout.Order) is > SourceClass.MostInstructions and var instructions)
            throw SourceClass.TooLong(instructions);
        if (grouped is not null)
            return Program(grouped.Stage(), field.Inputs + 1, grouped.RowWidths);
        var staged = style.InVectors ? TaylorKernels.StageSharingLanes(field, layout) : TaylorKernels.Stage(field, layout);
        return Program(staged, 1, [1], TaylorKernels.MayMergeFactors(layout));
    }

    private static LaneProgram Wide(Graph graph) => Program(graph, MemoryMap.Line, [MemoryMap.Line]);

    private static LaneProgram Program(Graph graph, int inputWidth, int[] outputWidths, bool mergesFactors = false) =>
        new(Simplification.Of(graph, Target.DoubleValues, mergesFactors), inputWidth, outputWidths, bundles: true);

    private static void WriteProperty(SourceText text, string name, OrderedDictionary<KernelKey, WrittenKernel> kernels)
    {
        text.Summary("What Ode.WithKernels takes.");
        text.Line("public static (string Manifest, Action<double[], int>[] Routines) Kernels => (Manifest, Routines());");
        text.Gap();
        string[] manifest = [SuppliedKernels.Heading(name), .. kernels.Select(kernel => SuppliedKernels.Entry(kernel.Key, kernel.Value))];
        text.Line($"private const string Manifest =\n    {string.Join("\n    + ", manifest.Select(line => $"\"{line}\\n\""))};");
        text.Gap();
        text.Block("private static Action<double[], int>[] Routines() => new Action<double[], int>[]", Routines, "};");

        void Routines()
        {
            foreach (var kernel in kernels.Values)
            {
                text.Line($"(memory, start) => {kernel.Name}.Prepare(memory.AsSpan(start)),");
                text.Line($"(memory, start) => {kernel.Name}.Run(memory.AsSpan(start)),");
            }
        }
    }
}
