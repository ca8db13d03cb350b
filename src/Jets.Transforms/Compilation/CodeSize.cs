namespace Jets.Transforms;

/// <summary>The length of a kernel's code, in instructions on single numbers and in groups of lanes.</summary>
internal readonly record struct CodeSize(int Singles, int Groups)
{
    public static CodeSize Longest => new(Compiler.MostInstructions, Compiler.MostInstructions);

    /// <summary>Either takes the JIT up to a second, and stays in the processor's cache.</summary>
    public static CodeSize Short => new(Singles: 16_000, Groups: 10_000);

    /// <summary>
    /// Code for a graph that is short, or far shorter than the graph. Any longer waits for its own instructions, and is not much faster
    /// than <see cref="Stretches"/> of single numbers.
    /// </summary>
    public static CodeSize Compact(Graph graph) => new(
        Math.Clamp(graph.Count / 8, Short.Singles, Longest.Singles), Math.Clamp(graph.Count / 200, Short.Groups, Longest.Groups));

    public bool Exceeds(CodeSize limit) => Singles > limit.Singles || Groups > limit.Groups;
}
