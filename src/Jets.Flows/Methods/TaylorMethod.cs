using System.Runtime.CompilerServices;
using static Jets.Flows.Precision;

namespace Jets.Flows;

/// <summary>The limits on a Taylor step that follow from the run and not from its series.</summary>
internal static class TaylorLimits
{
    /// <summary>The unit of time follows the step once the two are this far apart.</summary>
    public const double MostDrift = 256;

    /// <summary>A step that is this short beside the longest, and shrinks this fast, may be closing in on a 0/0.</summary>
    public const double Short = 1e-3, Shrinking = 0.9;

    /// <summary>A step is a crawl if it is below this share of the time gone by.</summary>
    public const double Crawl = 1e-12;

    /// <summary>A share of the span with no symmetry, so that a blind step does not end just where the slope vanishes again.</summary>
    public const double LongestBlind = 0.382;
}

/// <summary>The explicit method: a step is the Taylor series of the solution at its start.</summary>
internal sealed class TaylorMethod<T, TLanes>(Field<T> field, Tolerance<T> tolerance, StepHistory<T> history) : IMethod<T>
    where T : IFloatingPointIeee754<T> where TLanes : struct, ILanes<TLanes, T>
{
    /// <summary>Where a finite term is this large, one that is not finite has probably overflowed.</summary>
    private const double NearOverflow = 1e100;

    /// <summary>Up to this order the tolerance itself keeps a step within two time constants of a decay.</summary>
    private const int HighestWithoutCancellation = 30;

    /// <summary>At this share of the stability limit a step damps the fastest mode almost as the equation does.</summary>
    private const double Damping = 0.6;

    private readonly Field<T> _field = field;
    private readonly Layout _layout = field.Layout;
    private readonly TaylorControl<T, TLanes> _control = new(field.Layout, field.Branch.Regions, tolerance);
    private T[]? _endFloors;
    private Instant<T> _limit;
    private T _tried = T.Zero;
    private T _narrowest = T.Zero;

    public StepPolynomial<T> Step { get; } = new(field.Layout, field.Layout.Order);

    /// <summary>The duration that the last series allowed, whatever the limit.</summary>
    public T Reach { get; private set; } = T.Zero;

    /// <summary>The part of that which further steps could keep up. It must be asked before the step is confirmed.</summary>
    public T SustainableReach => T.Min(Reach, T.Abs(Step.Unit) * Exp2<T>(_control.LogOfStableReach(Rows)));

    /// <summary>Whether that is bounded by a fast decay and not by the solution. It must be asked before the step is confirmed.</summary>
    public bool IsBoundByDecay => _control.IsBoundByDecay(Rows, T.Abs(Reach / Step.Unit));

    /// <summary>Those of the last expansion: at the start, until the step is confirmed.</summary>
    private ReadOnlySpan<TLanes> Rows
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Lanes.Of<T, TLanes>(_field.Rows);
    }

    private ReadOnlySpan<TLanes> StartRows => Lanes.Of<T, TLanes>(Step.Rows);

    /// <summary>The quick way to take this method's ordinary steps; null if it has none.</summary>
    public OrdinarySteps<T, TLanes>? Ordinary(MethodChoice<T> choice) =>
        Lanes.AreVectors<T>() && _layout.Order <= HighestWithoutCancellation ? new(_field, _control, tolerance, history, choice) : null;

    /// <summary>Expands the solution at a start. False if it has no series there.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public bool Begin(Point<T> start)
    {
        _field.EnsureExpanded(start, history.Unit);
        if (!_control.AreFinite(Rows) && !Rescales(start))
            return false;
        _control.Keep(Rows, Lanes.Of<T, TLanes>(Step.Rows));
        Step.Begin(start.Time, history.Unit);
        _control.Floors.Reset();
        Reach = T.Abs(Step.Unit) * Trusted(Accurate(start), start.Time);
        Step.Negligible = history.NegligibleBeside(Reach);
        return true;
    }

    /// <summary>Proposes the longest step that the series allows, or one that lets the fastest mode die away.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Propose(Instant<T> limit, bool damps)
    {
        _limit = limit;
        return Shorten(damps ? Damping * SustainableReach : Reach);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Shorten(T duration)
    {
        _tried = duration;
        var end = StepEnd.Of(Step.Start, T.CopySign(duration, Step.Unit), _limit, _field.Branch.Frozen.UsesTime);
        Step.EndAt(end, (end - Step.Start) * (T.One / Step.Unit));
        return duration > StepHistory<T>.MinimumStep(Reach) && !T.IsZero(Step.Length);
    }

    /// <summary>The expansion that checks the end is the next step's own.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public Verdict Confirm()
    {
        Step.Evaluate<TLanes>(Step.Length);
        var unit = history.Unit = NextUnit();
        _field.Expand(Step.EndPoint, unit);
        if (_layout.Surfaces > 0)
            _field.Rows.Slice(_layout.SurfacesAt, _layout.Surfaces).CopyTo(Step.Reached);
        var agrees = Agrees(unit, _control.Floors.Values);
        if ((!agrees || _layout.Surfaces > 0) && !_field.HasSlope)
            return Verdict.NoSlope;
        if (_layout.Arguments > 0 && (Step.Duration > _narrowest ? Strays() : CrossesPole()))
            return Verdict.Refuted;
        return agrees || AgreesWithinNoise(unit) ? Verdict.Confirmed : Verdict.Refuted;
    }

    /// <summary>Coefficients overflow where the unit is far longer than the time scale. True if a shorter one makes them finite.</summary>
    private bool Rescales(Point<T> start)
    {
        var unit = history.Unit;
        while (T.Abs(unit) > 1e6 * Smallest<T>() && MayHaveOverflowed())
        {
            unit = 1 / TaylorLimits.MostDrift * unit;
            _field.Expand(start, unit);
            if (!_control.AreFinite(Rows))
                continue;
            history.Unit = unit;
            return true;
        }

        return false;
    }

    private bool MayHaveOverflowed()
    {
        foreach (var term in _field.Rows)
        {
            if (T.IsFinite(term) && T.Abs(term) > T.CreateTruncating(NearOverflow))
                return true;
        }

        return false;
    }

    /// <summary>The τ up to which the states and the surfaces are within the tolerance.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Accurate(Point<T> start)
    {
        var unit = T.Abs(Step.Unit);
        var tau = ReachOfAll();
        var isClosingIn = history.IsClosingIn(tau * unit);
        if (isClosingIn || history.NoiseCheck.IsDue(history.Steps))
            tau = WithinNoise(start, tau, isClosingIn);
        if (tau * unit < history.NegligibleBeside(unit))
            tau = ReachFromZeroStates(tau);
        if (tau > T.CreateTruncating(2 * TaylorLimits.MostDrift))
            tau = T.Min(tau, TaylorLimits.LongestBlind * history.Span / unit);
        return _layout.Order > HighestWithoutCancellation ? _control.CutToConditioned(Rows, TLanes.Of(tau)).Least : tau;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T ReachOfAll() => _control.ReachOfAll(Rows).Least;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private T WithinNoise(Point<T> start, T tau, bool isClosingIn)
    {
        var noise = _field.MeasureNoise(start, [], Epsilon<T>() * history.LastStep);
        var matters = TaylorNoise.AllowAtStart(_control.Floors, noise, _field.Rows, Step, tolerance, tau, isClosingIn);
        if (matters || !isClosingIn)
            history.NoteNoise(matters);
        return ReachOfAll();
    }

    /// <summary>
    /// Accuracy relative to a state or a surface that starts from nothing cannot cut a step below what is negligible, so long as the
    /// state's terms do not grow.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private T ReachFromZeroStates(T tau)
    {
        var log = double.PositiveInfinity;
        for (var i = 0; i < _layout.States; i++)
        {
            var first = 0;
            while (first < Step.Degree && ErrorFloors<T>.HasNoScale(Step[first, i]))
                first++;
            if (first < StepRules.Anchors)
                continue;
            _control.Floors.Raise(i, T.PositiveInfinity);
            if (first < Step.Degree)
                log = Math.Min(log, (Log2(Step[first, i]) - Log2(Step[Step.Degree, i])) / (Step.Degree - first));
        }

        var ofOthers = Exp2<T>(Math.Min(log, double.CreateTruncating(_control.LogReachOfStates(Rows).Least)));
        var unit = T.Abs(Step.Unit);
        return T.Min(ofOthers, T.Max(tau, 0.5 * history.NegligibleBeside(T.Min(ofOthers * unit, history.Span)) / unit));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Strays() => _control.Strays(StartRows, Rows, TLanes.Of(Step.Length)) != 0;

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool CrossesPole() =>
        Poles.AreCrossed(_field, Step.EndPoint, a => (Step[0, _layout.ArgumentsAt + a], _field.Rows[_layout.ArgumentsAt + a]));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T Trusted(T tau, Instant<T> time)
    {
        if (_layout.Arguments == 0)
            return tau;
        var unit = T.Abs(Step.Unit);
        _narrowest = history.Narrowest(time, tau * unit);
        var lanes = TLanes.Of(tau);
        if (!_control.CutToTrust(Rows, ref lanes, TLanes.Of(_narrowest / unit)))
            return tau;

        // An argument that is only noise has no region to keep to.
        if (lanes.Least * unit <= _narrowest)
            history.NoteNoise(matters: true);
        return lanes.Least;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T NextUnit()
    {
        // A step that a root or a limit has cut says nothing of the time scale.
        var unit = T.Abs(Step.Unit);
        var drifts = TaylorLimits.MostDrift * _tried < unit || Step.Duration > TaylorLimits.MostDrift * unit;
        return drifts ? T.CopySign(PowerOfTwo(_tried), Step.Unit) : Step.Unit;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Agrees(T endUnit, T[] floors)
    {
        var ratio = TLanes.Of(Step.Unit / endUnit);
        var slopes = Lanes.Of<T, TLanes>(Step.EndSlopes);
        return _control.Confirms(StartRows, Rows, slopes, TLanes.Of(Step.Length), ratio, floors) == Lanes.All<T, TLanes>();
    }

    /// <summary>The noise at this end is no excuse at another, so it has floors of its own.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool AgreesWithinNoise(T endUnit)
    {
        if (Step.IsNegligible)
            _control.Floors.ExemptZeroStates(Step.Rows);
        var floors = _endFloors ??= new T[_layout.Stride];
        var noise = Step.MeasureNoise(_field, Step.EndPoint);
        var margin = ErrorFloors<T>.NoiseMargin / tolerance.DefectPerError;
        for (var i = 0; i < _layout.States; i++)
            floors[i] = _control.Floors.Values[i] + margin * ErrorFloors<T>.CappedNearPole(noise[i] * Step.Duration, noise, Step[0, i]);
        return Agrees(endUnit, floors);
    }
}
