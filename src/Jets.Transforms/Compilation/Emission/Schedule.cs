using static Jets.Transforms.LaneProgram;

namespace Jets.Transforms;

/// <summary>Nodes that run together: instructions of one width, as one method; or routines, if the width is 0.</summary>
internal sealed record Chunk(int Width, int[] Nodes);

/// <summary>
/// Orders a program so that instructions of one width share a loop, and cuts the loops to a size that the JIT does well on.
/// </summary>
internal static class Schedule
{
    /// <summary>Methods of thousands of operations run several times slower, as the register allocator gives up.</summary>
    private const int MostPerMethod = 250;

    /// <summary>A product that is fused into a sum is in no chunk: the sum reads its operands.</summary>
    public static List<Chunk> Of(LaneProgram program, Fusion fusion, bool hasManyRegisters = false, bool interleaves = true)
    {
        var (count, roles) = (program.Graph.Count, program.Roles);
        var segments = new List<(int Width, List<int> Nodes)>();
        var lastOfWidth = new Dictionary<int, int>();

        // The first segment that may read each node: its own if that can pass it on in a register, else the next.
        var readable = new int[count];
        foreach (var tree in Trees(program))
        {
            var root = tree[^1];
            var earliest = 0;
            var width = roles[root] == Role.Instruction ? program.Widths[root] : 0;
            foreach (var n in tree)
            {
                foreach (var operand in program.Reads(n))
                    earliest = Math.Max(earliest, readable[operand]);
            }

            if (roles[root] is Role.View or Role.Bundle)
            {
                readable[root] = roles[root] == Role.View && roles[program.Graph.Nodes[root].A] == Role.Given ? 0 : earliest + 1;
                continue;
            }

            if (!lastOfWidth.TryGetValue(width, out var segment) || segment < earliest)
            {
                segment = lastOfWidth[width] = segments.Count;
                segments.Add((width, []));
            }

            segments[segment].Nodes.AddRange(tree.Where(n => !fusion.IsFused(n)));
            readable[root] = segment;
        }

        var readyAt = new int[count];
        return
        [
            .. from segment in segments
               from nodes in segment.Width == 0
                   ? [[.. segment.Nodes]]
                   : Cut(interleaves ? Interleaving.Of(segment.Nodes, fusion, readyAt, hasManyRegisters) : segment.Nodes)
               select new Chunk(segment.Width, nodes),
        ];
    }

    /// <summary>Short chunks of instructions share a method, which saves their calls. A chunk of routines stands alone.</summary>
    public static List<List<Chunk>> Methods(List<Chunk> chunks)
    {
        var methods = new List<List<Chunk>>();
        var room = 0;
        foreach (var chunk in chunks)
        {
            if (chunk.Width == 0 || chunk.Nodes.Length > room)
            {
                methods.Add([]);
                room = chunk.Width == 0 ? 0 : MostPerMethod;
            }

            methods[^1].Add(chunk);
            room -= chunk.Nodes.Length;
        }

        return methods;
    }

    private static IEnumerable<int[]> Cut(List<int> nodes) =>
        nodes.Chunk((int)Math.Ceiling(nodes.Count / Math.Ceiling((double)nodes.Count / MostPerMethod)));

    /// <summary>
    /// An instruction that only one other reads stays with it, so that its value is never stored. Each tree ends in its root.
    /// </summary>
    private static IEnumerable<List<int>> Trees(LaneProgram program)
    {
        var (graph, roles) = (program.Graph, program.Roles);
        var roots = Enumerable.Range(0, graph.Count).ToArray();
        for (var n = graph.Count - 1; n >= 0; n--)
        {
            foreach (var operand in program.Uses[n] > 0 && roles[n] == Role.Instruction ? graph.Nodes[n].Operands : [])
            {
                if (program.Uses[operand] == 1 && roles[operand] == Role.Instruction && program.Widths[operand] == program.Widths[n])
                    roots[operand] = roots[n];
            }
        }

        var trees = new List<int>?[graph.Count];
        for (var n = 0; n < graph.Count; n++)
        {
            if (program.Uses[n] == 0 || roles[n] == Role.Given)
                continue;
            var tree = trees[roots[n]] ??= [];
            tree.Add(n);
            if (roots[n] != n)
                continue;
            trees[n] = null;
            yield return tree;
        }
    }
}
