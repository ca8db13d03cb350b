using System.Runtime.CompilerServices;

namespace Jets.Flows;

/// <summary>
/// One step, whichever method made it: each state and surface as a polynomial in τ = (t − start)/unit. It is all that the methods, the
/// crossings and the run exchange. It belongs to its method, whose next step overwrites it.
/// </summary>
/// <param name="layout">Its columns. Only those of the states and the surfaces are for others to read.</param>
/// <param name="degree">That of the polynomials.</param>
/// <param name="firstStage">The share of the step before the first point at which an implicit method has seen the field; else 0.</param>
internal sealed class StepPolynomial<T>(Layout layout, int degree, double firstStage = 0) where T : IFloatingPointIeee754<T>
{
    private readonly Aligned<T> _rows = new((degree + 1) * layout.Stride);
    private T[]? _bulks;

    public Layout Layout { get; } = layout;

    public int Degree { get; } = degree;

    public double FirstStage { get; } = firstStage;

    public bool IsImplicit => FirstStage > 0;

    /// <summary>The distance between rows.</summary>
    public int Stride { get; } = layout.Stride;

    public Span<T> Rows => _rows.Span;

    /// <summary>The value of each column at the end, and its derivative by τ there.</summary>
    public T[] EndValues { get; } = new T[layout.Stride];

    public T[] EndSlopes { get; } = new T[layout.Stride];

    /// <summary>What the formula of each surface gives at the end, which its polynomial only foresees.</summary>
    public T[] Reached { get; } = layout.Surfaces == 0 ? [] : new T[layout.Surfaces];

    public Instant<T> Start { get; private set; }

    public Instant<T> End { get; private set; }

    /// <summary>It has the sign of the travel. For a Taylor step it is a power of two, so that no time scale overflows or rounds.</summary>
    public T Unit { get; private set; } = T.One;

    /// <summary>The τ of the end.</summary>
    public T Length { get; private set; } = T.Zero;

    /// <summary>The surface at whose root it has been cut, until a method makes it anew.</summary>
    public int? CutAt { get; private set; }

    /// <summary>Whether it is so short beside the others that nothing within it can matter.</summary>
    public bool IsNegligible => Duration <= Negligible;

    /// <summary>The duration up to which that holds.</summary>
    public T Negligible { get; set; } = T.Zero;

    /// <summary>Whether a longer step failed because the field has no value further on.</summary>
    public bool IsBlocked { get; set; }

    public T Duration { get; private set; } = T.Zero;

    public Point<T> EndPoint => new(End, EndValues);

    public DenseOutput<T> Output => new(Rows, Stride, Degree, Start, Unit);

    public ref T this[int degree, int column] => ref Rows[degree * Stride + column];

    public void Begin(Instant<T> start, T unit)
    {
        Start = start;
        Unit = unit;
    }

    /// <summary>Moves the end. Its values are not known until it is evaluated there.</summary>
    public void EndAt(Instant<T> end, T length, int? cutAt = null)
    {
        CutAt = cutAt;
        End = end;
        Length = length;
        Duration = T.Abs(length * Unit);
    }

    /// <summary>Writes the end values and slopes as they are at τ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Evaluate<TLanes>(T tau) where TLanes : struct, ILanes<TLanes, T>
    {
        Evaluate(0, Layout.States, TLanes.Of(tau));
        if (Layout.Surfaces > 0)
            Evaluate(Layout.SurfacesAt, Layout.SurfacesAt + Layout.Surfaces, TLanes.Of(tau));
    }

    /// <summary>For each column, Σ|term| at the end, which the rounding of its value is relative to.</summary>
    public ReadOnlySpan<T> Bulks() => Lanes.AreVectors<T>() ? Bulks<FourLanes<T>>() : Bulks<OneLane<T>>();

    /// <summary>The rounding noise at a point that this step has led to.</summary>
    public RoundingNoise<T> MeasureNoise(Field<T> field, Point<T> point) =>
        field.MeasureNoise(point, Bulks(), Precision.Epsilon<T>() * Duration);

    /// <summary>A copy of the solution's own part, to keep.</summary>
    public Segment<T> ToSegment() => new(this);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Evaluate<TLanes>(int first, int end, TLanes tau) where TLanes : struct, ILanes<TLanes, T>
    {
        var rows = Lanes.Of<T, TLanes>(Rows);
        var values = Lanes.Of<T, TLanes>(EndValues);
        var slopes = Lanes.Of<T, TLanes>(EndSlopes);
        for (var v = first / TLanes.Count; v * TLanes.Count < end; v++)
        {
            (var value, slopes[v]) = Horner<T, TLanes>.At(new(rows, v, values.Length, Degree), Degree, tau);
            values[v] = StepRules<T, TLanes>.Flushed(value);
        }
    }

    private T[] Bulks<TLanes>() where TLanes : struct, ILanes<TLanes, T>
    {
        var rows = Lanes.Of<T, TLanes>(Rows);
        var bulks = Lanes.Of<T, TLanes>(_bulks ??= new T[Stride]);
        for (var v = 0; v * TLanes.Count < Layout.SurfacesAt + Layout.Surfaces; v++)
            bulks[v] = Horner<T, TLanes>.Bulk(new(rows, v, bulks.Length, Degree), Degree, TLanes.Of(Length));
        return _bulks;
    }
}
