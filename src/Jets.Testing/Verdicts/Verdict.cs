namespace Jets.Testing;

/// <summary>What one case showed.</summary>
internal abstract record Verdict
{
    /// <summary>The kernel is right. FsCheck counts the cases with each <paramref name="Note"/>.</summary>
    public sealed record Held(string? Note = null) : Verdict;

    /// <summary>No kernel can be judged here.</summary>
    public sealed record Skipped(string Reason) : Verdict
    {
        public static Skipped NotDifferentiable { get; } = new("not differentiable");

        public static Skipped NearKink { get; } = new("within rounding of a kink or a singularity");

        public static Skipped Overflow { get; } = new("out of the number type's range");

        public static Skipped Chaotic { get; } = new("rounding leaves no digit of the value");
    }

    public sealed record Broken(string Report) : Verdict;
}
