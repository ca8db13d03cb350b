namespace Jets;

/// <summary>One step of a run, with the polynomial that is the solution over it. It stays valid when the run goes on.</summary>
/// <typeparam name="T">The type of the numbers.</typeparam>
public sealed class Step<T> where T : IFloatingPointIeee754<T>
{
    private readonly Segment<T> _segment;

    internal Step(Segment<T> segment) => _segment = segment;

    /// <summary>The time at which it starts.</summary>
    public T Start => _segment.Start.High;

    /// <summary>The time at which it ends, which in a backward run is the earlier.</summary>
    public T End => _segment.End.High;

    /// <summary>The state at a time within the step. At its end that is the state before any event's change.</summary>
    public T[] At(T time) => time >= T.Min(Start, End) && time <= T.Max(Start, End)
        ? _segment.At(time)
        : throw new ArgumentOutOfRangeException(nameof(time), $"The time {time} is outside the step from {Start} to {End}.");
}
