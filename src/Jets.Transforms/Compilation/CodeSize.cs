namespace Jets.Transforms;

/// <summary>The length of a kernel's code, in instructions on single numbers and in groups of lanes.</summary>
internal readonly record struct CodeSize(int Singles, int Groups)
{
    public static CodeSize Longest => new(Compiler.MostInstructions, Compiler.MostInstructions);

    /// <summary>Either takes the JIT up to a second, and stays in the processor's cache.</summary>
    public static CodeSize Short => new(Singles: 16_000, Groups: 10_000);

    /// <summary>
    /// Code that is short, or far shorter than a graph of so many nodes and that cost. Any longer waits for its own instructions, and is
    /// not much faster than <see cref="Stretches"/> of single numbers.
    /// </summary>
    public static CodeSize Compact(int nodes, double cost) =>
        new(Math.Clamp(nodes / 8, Short.Singles, Longest.Singles), (int)Math.Clamp(cost / 64, Short.Groups, Longest.Groups));

    public bool Exceeds(CodeSize limit) => Singles > limit.Singles || Groups > limit.Groups;
}
