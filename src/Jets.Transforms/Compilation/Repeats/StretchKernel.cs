using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Jets.Transforms;

/// <summary>
/// Runs a program by its <see cref="Stretches"/>, with a kernel for each pattern. Its memory holds the inputs, the outputs, the
/// constants, and then what each stretch passes on.
/// </summary>
internal sealed class StretchKernel<T> where T : IFloatingPointIeee754<T>
{
    private readonly Kernel<T>[] _patterns;
    private readonly int[] _sequence;
    private readonly Range _inputs, _outputs;
    private readonly List<T> _constants = [];
    private readonly int _size;

    // The addresses that each stretch reads, and then those of the outputs.
    private readonly int[] _reads;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private StretchKernel(Graph graph, Stretches stretches, Func<Pattern, Kernel<T>> compile)
    {
        _patterns = [.. stretches.Patterns.Select(compile)];
        _sequence = [.. stretches.Sequence];
        _inputs = ..graph.Inputs;
        _outputs = graph.Inputs..(graph.Inputs + graph.Outputs.Length);
        _size = _outputs.End.Value;
        var addresses = stretches.TakeScratch();
        for (var n = 0; n < graph.Count; n++)
        {
            var isConstant = graph.Nodes[n].Op == Op.Constant && stretches.IsNeeded(n);
            addresses[n] = isConstant ? _size++ : n;
            if (isConstant)
                _constants.Add(Evaluation.Constant<T>(graph.Nodes[n], graph.Table));
        }

        var next = 0;
        foreach (var pattern in _sequence)
        {
            foreach (var isOutput in stretches.Patterns[pattern].IsOutput)
            {
                while (!stretches.IsComputed(next))
                    next++;
                addresses[next++] = isOutput ? _size++ : MemoryMap.Nowhere;
            }
        }

        _reads = [.. CollectionsMarshal.AsSpan(stretches.Reads), .. graph.Outputs];
        foreach (ref var read in _reads.AsSpan())
            read = addresses[read];
    }

    public static Kernel<T> Of(Graph graph, Stretches stretches, Func<Pattern, Kernel<T>> compile) =>
        new(new StretchKernel<T>(graph, stretches, compile).CreateWorkspace);

    private Runner CreateWorkspace()
    {
        var memory = new T[_size];
        _constants.CopyTo(memory, _outputs.End.Value);
        return new Runner(this, memory);
    }

    private sealed class Runner(StretchKernel<T> kernel, T[] memory) : Workspace<T>(memory, kernel._inputs, kernel._outputs)
    {
        private readonly Workspace<T>[] _patterns = Array.ConvertAll(kernel._patterns, pattern => pattern.Rent());

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Run()
        {
            ReadOnlySpan<int> reads = kernel._reads;
            var unwritten = Memory.AsSpan(kernel._outputs.End.Value + kernel._constants.Count);
            foreach (var number in kernel._sequence)
            {
                var pattern = _patterns[number];
                Read(ref reads, pattern.Inputs);
                pattern.Run();
                pattern.Outputs.CopyTo(unwritten);
                unwritten = unwritten[pattern.Outputs.Length..];
            }

            Read(ref reads, Memory.AsSpan(kernel._outputs));
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private void Read(ref ReadOnlySpan<int> reads, Span<T> values)
        {
            var memory = Memory;
            var addresses = reads[..values.Length];
            for (var i = 0; i < addresses.Length; i++)
                values[i] = memory[addresses[i]];
            reads = reads[values.Length..];
        }
    }
}
