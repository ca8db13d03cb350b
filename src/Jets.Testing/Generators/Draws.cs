namespace Jets.Testing;

/// <summary>
/// Random numbers from one seed of FsCheck's, since a generator for each of a thousand coordinates would be slow.
/// This is SplitMix64: a seeded <see cref="System.Random"/> has only 31 bits, and points must use all their digits.
/// </summary>
internal struct Draws(ulong seed)
{
    private ulong _state = seed;

    public static Gen<ulong> Seeds { get; } =
        Gen.Choose(0, int.MaxValue - 1).Two().Select(half => (ulong)half.Item1 << 32 | (uint)half.Item2);

    /// <summary>Uniform in [0, 1).</summary>
    public double Fraction()
    {
        var bits = _state += 0x9E3779B97F4A7C15;
        bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ bits >> 27) * 0x94D049BB133111EB;
        return (long)((bits ^ bits >> 31) >> 11) / (double)(1L << 53);
    }

    public int Below(int count) => (int)(Fraction() * count);
}
