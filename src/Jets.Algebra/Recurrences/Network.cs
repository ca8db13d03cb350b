using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Jets.Algebra;

/// <summary>Gives what <see cref="Convolution.AddOneVariable"/> does, summed in an order of its own.</summary>
internal delegate T Convolver<T>(T sum, Graded<T> a, Graded<T> b, int degree);

/// <summary>
/// Series that depend on one another, advanced together one degree at a time. With one variable this is the Taylor
/// recurrence of an ODE; with many it is an elementary function of a jet. It is a workspace: it can be run again.
/// </summary>
internal sealed class Network<T>(Ring ring) where T : INumberBase<T>
{
    /// <summary>Slopes are built by recursion, which only a primitive that meets itself again on the same series ends.</summary>
    private const int DeepestSlope = 200;

    private readonly List<Series<T>> _series = [];
    private int _slopeDepth;

    public Ring Ring { get; } = ring;

    /// <summary>For a ring of one variable.</summary>
    public Convolver<T>? Convolver { get; init; }

    /// <summary>A series whose coefficients, up to a degree, the caller writes.</summary>
    public Series<T> Given(int degree) => new Given<T>(this, degree, null);

    public Series<T> Given(Jet<T> jet) => new Given<T>(this, jet.Reach.Degree, jet.Terms);

    public Series<T> Constant(T value) => new Given<T>(this, 0, [value]);

    /// <summary>The variable with this index, about a value that the caller writes.</summary>
    public Series<T> Variable(int index) => Given(Ring.Variable(index, T.Zero));

    /// <summary>Schedules a series after all that exist, and so after its operands.</summary>
    public TSeries Add<TSeries>(TSeries series) where TSeries : Series<T>
    {
        series.ServesOnlySlopes = _slopeDepth > 0;
        _series.Add(series);
        return series;
    }

    /// <summary>Notes a second use of a series that was made for another.</summary>
    public Series<T> Share(Series<T> series)
    {
        series.ServesOnlySlopes &= _slopeDepth > 0;
        return series;
    }

    /// <summary>Builds the p and q of a recurrence. They are read one degree late, so their last degree is never computed.</summary>
    public SlopeScope BuildingSlope()
    {
        if (++_slopeDepth > DeepestSlope)
        {
            throw new InvalidOperationException(
                $"The slopes of primitives are nested more than {DeepestSlope} deep. Primitives that use one another must share "
                + "their instances, and apply them to the argument itself. Otherwise derive from ExpandedPrimitive.");
        }
        return new SlopeScope(this);
    }

    /// <summary>Adds one degree of a·b to the sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Convolve(T[] sum, Graded<T> a, Graded<T> b, int degree)
    {
        if (Ring.IsOfSeries)
            sum[degree] = Convolve(sum[degree], a, b, degree);
        else
            Convolution.Add(Ring, sum, a, b, degree, degree);
    }

    /// <summary>The same in one variable, where a degree is one number. Each waits for the last, so it stays in a register.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T Convolve(T sum, Graded<T> a, Graded<T> b, int degree) =>
        Convolver is null ? Convolution.AddOneVariable(sum, a, b, degree) : Convolver(sum, a, b, degree);

    public void Advance(int degree)
    {
        foreach (var series in CollectionsMarshal.AsSpan(_series))
        {
            if (degree <= series.Highest && (degree < Ring.Order || !series.ServesOnlySlopes))
                series.Advance(degree);
        }
    }

    /// <summary>Runs every degree, and gives the coefficients of one series. A later run overwrites them.</summary>
    public T[] Run(Series<T> result)
    {
        for (var degree = 0; degree <= Ring.Order; degree++)
            Advance(degree);
        return result.Terms.Length == Ring.Size ? result.Terms : Ring.Constant(result.Terms[0]).Terms;
    }

    public readonly ref struct SlopeScope(Network<T> network)
    {
        public void Dispose() => network._slopeDepth--;
    }
}
