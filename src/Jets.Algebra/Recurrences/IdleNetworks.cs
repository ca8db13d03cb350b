using System.Runtime.CompilerServices;

namespace Jets.Algebra;

/// <summary>
/// The networks that a small ring's functions were last run in, since building one takes half as long as running it.
/// A call takes its network out, so no two threads share one.
/// </summary>
internal sealed class IdleNetworks(Ring ring)
{
    private const int LargestRing = 512;

    private const int Slots = 16;

    private readonly Idle?[] _slots = new Idle?[Slots];

    /// <summary>A user's slope might not be the same from one call to the next.</summary>
    public static bool Suits(Ring ring, Primitive primitive) => ring.Size <= LargestRing && primitive.IsBuiltIn;

    /// <summary>The coefficients of a function of a jet, by its recurrence.</summary>
    public double[] Run(Primitive primitive, Jet<double> x)
    {
        ref var slot = ref _slots[RuntimeHelpers.GetHashCode(primitive) & (Slots - 1)];
        var idle = Interlocked.Exchange(ref slot, null);
        if (idle is null || idle.Primitive != primitive || idle.Argument.Highest != x.Reach.Degree)
        {
            var argument = new Network<double>(ring).Given(x.Reach.Degree);
            idle = new Idle(primitive, argument, primitive.Of(argument));
        }

        x.Terms.CopyTo(idle.Argument.Terms.AsSpan());
        var terms = idle.Argument.Network.Run(idle.Result).AsSpan().ToArray();
        Volatile.Write(ref slot, idle);
        return terms;
    }

    private sealed record Idle(Primitive Primitive, Series<double> Argument, Series<double> Result);
}
