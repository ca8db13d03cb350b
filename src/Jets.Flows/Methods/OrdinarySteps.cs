using System.Runtime.CompilerServices;
using static Jets.Flows.Precision;

namespace Jets.Flows;

/// <summary>
/// Taylor steps that nobody looks at, in one loop. It stops before any step that is not ordinary, and gives the same bits as
/// <see cref="TaylorMethod{T, TLanes}"/>, whose passing of a step from layer to layer costs a small system as much as its series.
/// </summary>
internal sealed class OrdinarySteps<T, TLanes>(
    Field<T> field, TaylorControl<T, TLanes> control, Tolerance<T> tolerance, StepHistory<T> history, MethodChoice<T> choice)
    where T : IFloatingPointIeee754<T> where TLanes : struct, ILanes<TLanes, T>
{
    /// <summary>A surface keeps this share of its distance, so that no rounding could show a root.</summary>
    private const double LeastClearance = 1e-3;

    private readonly Layout _layout = field.Layout;

    // The first two rows at a step's start, and the values and the slopes that it foresees for its end.
    private readonly Aligned<T> _start = new(2 * field.Layout.Stride);
    private readonly T[] _values = new T[field.Layout.Stride];
    private readonly T[] _slopes = new T[field.Layout.Stride];

    /// <summary>
    /// Takes up to so many steps, short of the limit, and adds them to the history. The point that they reach lasts until the next call.
    /// It is compiled once and in full, since a first run would spend all its time here before the JIT came back to it.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Point<T> Take(Point<T> from, Instant<T> limit, long most, CancellationToken cancellation)
    {
        var time = from.Time;
        var unit = history.Unit;
        var usesTime = field.Branch.Frozen.UsesTime;
        var perUnit = T.One / unit;
        var rows = ExpandedAt(from);
        ReadOnlySpan<TLanes> start = Lanes.Of<T, TLanes>(_start.Span);
        while (true)
        {
            var tau = control.ReachOfAll(rows).Least;
            control.KeepAnchors(rows, Lanes.Of<T, TLanes>(_start.Span));
            if (most-- == 0 || cancellation.IsCancellationRequested || !control.AreFinite(rows) || !IsUsual(tau))
                break;
            var narrowest = history.Narrowest(time, tau * T.Abs(unit));
            if (_layout.Arguments > 0)
                tau = Trusted(rows, tau, narrowest * T.Abs(perUnit));
            var end = StepEnd.Of(time, tau * unit, limit, usesTime);
            var length = Expected(tau, (end - time) * perUnit);
            var duration = T.Abs(length * unit);
            Foresee(rows, TLanes.Of(length));
            var isOrdinary = end.High != limit.High && KeepsItsUnit(tau, length) && T.MinNative(tau * T.Abs(unit), duration) > narrowest
                && duration > TaylorLimits.Crawl * T.Abs(end - history.Origin) && !(choice.IsDue && LooksStiff(rows, tau))
                && (_layout.Surfaces == 0 || KeepsClear(rows, length));
            if (!isOrdinary)
                break;
            field.Expand(new(end, _values), unit);
            if (!IsConfirmed(start, rows, TLanes.Of(length)))
                break;
            history.Add(1, duration, duration);
            time = end;
        }

        _start.Span[.._layout.States].CopyTo(_values);
        return new(time, _values);
    }

    /// <summary>The actual number. It is nearly always the one expected, and a processor that guesses so need not wait for it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Expected(T expected, T actual) => actual == expected ? expected : actual;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool KeepsItsUnit(T tau, T length) =>
        TaylorLimits.MostDrift * tau >= T.One && length <= T.CreateTruncating(TaylorLimits.MostDrift);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private ReadOnlySpan<TLanes> ExpandedAt(Point<T> point)
    {
        field.EnsureExpanded(point, history.Unit);
        control.Floors.Reset();
        return Lanes.Of<T, TLanes>(field.Rows);
    }

    /// <summary>Whether the reach is not blind, not negligible, and not closing in on anything.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsUsual(T tau)
    {
        var unit = T.Abs(history.Unit);
        return tau <= T.CreateTruncating(2 * TaylorLimits.MostDrift)
            && tau * unit >= history.NegligibleBeside(unit) && !history.IsClosingIn(tau * unit);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Trusted(ReadOnlySpan<TLanes> rows, T tau, T shortest)
    {
        var lanes = TLanes.Of(tau);
        return control.CutToTrust(rows, ref lanes, TLanes.Of(shortest)) ? lanes.Least : tau;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Foresee(ReadOnlySpan<TLanes> rows, TLanes tau)
    {
        var values = Lanes.Of<T, TLanes>(_values);
        var slopes = Lanes.Of<T, TLanes>(_slopes);
        for (var v = 0; v * TLanes.Count < _layout.States; v++)
        {
            (var value, slopes[v]) = Horner<T, TLanes>.At(control.Series(rows, v), _layout.Order, tau);
            values[v] = StepRules<T, TLanes>.Flushed(value);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private bool LooksStiff(ReadOnlySpan<TLanes> rows, T tau)
    {
        if (control.IsBoundByDecay(rows, tau))
            return true;
        choice.NoteSmoothStep();
        return false;
    }

    /// <summary>Whether every surface stays well on its side. It also foresees their values.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private bool KeepsClear(ReadOnlySpan<TLanes> rows, T tau)
    {
        var values = Lanes.Of<T, TLanes>(_values);
        var underflow = TLanes.Of(Smallest<T>() / Epsilon<T>());
        for (var first = 0; first < _layout.Surfaces; first += TLanes.Count)
        {
            var v = (_layout.SurfacesAt + first) / TLanes.Count;
            (values[v], var clearance) = control.Clearance(rows, v, TLanes.Of(tau));
            var wanted = (1 << Math.Min(_layout.Surfaces - first, TLanes.Count)) - 1;
            if ((TLanes.Above(clearance, TLanes.Max(LeastClearance * TLanes.Abs(rows[v]), underflow)) & wanted) != wanted)
                return false;
        }

        return tau * T.Abs(history.Unit) > TaylorLimits.Short * history.LongestStep;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsConfirmed(ReadOnlySpan<TLanes> start, ReadOnlySpan<TLanes> rows, TLanes tau)
    {
        var slopes = Lanes.Of<T, TLanes>(_slopes);
        return control.Confirms(start, rows, slopes, tau, ratio: TLanes.Of(T.One), control.Floors.Values) == Lanes.All<T, TLanes>()
            && control.Strays(start, rows, tau) == 0 && (_layout.Surfaces == 0 || SurfacesWereForeseen());
    }

    /// <summary>With half of what a step may miss them by, since they were summed in another order.</summary>
    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private bool SurfacesWereForeseen()
    {
        for (var column = _layout.SurfacesAt; column < _layout.SurfacesAt + _layout.Surfaces; column++)
        {
            var expected = T.Abs(_values[column]);
            var allowed = 0.5 * T.MinNative(tolerance.Defect * T.MaxNative(T.Abs(_start.Span[column]), expected), expected);
            if (!(T.Abs(field.Rows[column] - _values[column]) <= allowed))
                return false;
        }

        return true;
    }
}
