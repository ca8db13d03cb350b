using System.Runtime.CompilerServices;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Jets.Flows;

/// <summary>
/// Applies the step rules to the columns of a Taylor kernel. For one trajectory the lanes hold different columns, and the caller takes
/// the least of them. For an ensemble they hold the same column of different trajectories.
/// </summary>
internal sealed class TaylorControl<T, TLanes> where T : IFloatingPointIeee754<T> where TLanes : struct, ILanes<TLanes, T>
{
    /// <summary>A step is at most 2¹⁰ units long. One that the series would let be longer is blind.</summary>
    private const double LogOfLongest = 10;

    /// <summary>A step that leaves a trust region is cut by this until it fits. It adds few bits to the step's own.</summary>
    private const double Cut = 45.0 / 64;

    /// <summary>The terms of a step may add up to this many times its end, as those of e⁻ᵗ do at t = 3.</summary>
    private const double MostCancellation = 128;

    /// <summary>A variable whose own reach is within a tenth of the step counts as bounding it.</summary>
    private const double LogOfNearlyBounding = 0.15;

    private readonly Tolerance<T> _tolerance;
    private readonly StepRules<T, TLanes>.Roots _roots;
    private readonly StepRules<T, TLanes>.Region[] _regions;
    private readonly int _order;
    private readonly double _logOfStabilityLimit;

    // In vectors: the distance between rows, and where the blocks lie.
    private readonly int _stride;
    private readonly int _statesEnd;
    private readonly int _surfacesAt;
    private readonly int _surfacesEnd;
    private readonly int _argumentsAt;
    private readonly int _argumentsEnd;
    private readonly int _end;

    public TaylorControl(Layout layout, TrustRegion[] regions, Tolerance<T> tolerance, int width = 1)
    {
        _tolerance = tolerance;
        _order = layout.Order;
        _logOfStabilityLimit = StiffnessRules<T, TLanes>.LogOfStabilityLimit(layout.Order);
        _roots = new(layout.Order);
        _regions = StepRules<T, TLanes>.Region.Of(regions, width);
        Floors = new ErrorFloors<T>(layout, tolerance, width);
        _stride = Vectors(layout.Stride);
        _statesEnd = Vectors(layout.States);
        _surfacesAt = Vectors(layout.SurfacesAt);
        _surfacesEnd = layout.Surfaces == 0 ? _statesEnd : Vectors(layout.SurfacesAt + layout.Surfaces);
        _argumentsAt = Vectors(layout.ArgumentsAt);
        _argumentsEnd = Vectors(layout.ArgumentsAt + layout.Arguments);
        _end = layout.Arguments == 0 ? _surfacesEnd : _argumentsEnd;

        int Vectors(int columns) => (columns * width + TLanes.Count - 1) / TLanes.Count;
    }

    public ErrorFloors<T> Floors { get; }

    /// <summary>The series of one vector of columns.</summary>
    [MethodImpl(AggressiveInlining)]
    public Column<TLanes> Series(ReadOnlySpan<TLanes> rows, int v) => new(rows, v, _stride, _order);

    /// <summary>
    /// Whether the states and the surfaces have series. A term that is not finite spoils all after it, so the last two tell.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public bool AreFinite(ReadOnlySpan<TLanes> rows)
    {
        var marks = default(TLanes);
        for (var v = 0; v < _surfacesEnd; v = Next(v))
        {
            var last = Series(rows, v).DownFrom(_order);
            marks += last[0] - last[0] + (last[1] - last[1]);
        }

        return TLanes.AtMost(marks, default) == Lanes.All<T, TLanes>();
    }

    /// <summary>log₂ of the τ up to which every state is within the tolerance.</summary>
    [MethodImpl(AggressiveInlining)]
    public TLanes LogReachOfStates(ReadOnlySpan<TLanes> rows) => LogReach(rows, 0, _statesEnd);

    /// <summary>The τ up to which every state is within the tolerance, and every surface, whose roots are read from its series.</summary>
    [MethodImpl(AggressiveInlining)]
    public TLanes ReachOfAll(ReadOnlySpan<TLanes> rows) => TLanes.Exp2(LogReach(rows, 0, _surfacesEnd));

    /// <summary>Cuts τ until every argument keeps to its trust region, but not below the shortest. False if there was no need.</summary>
    [MethodImpl(AggressiveInlining)]
    public bool CutToTrust(ReadOnlySpan<TLanes> rows, ref TLanes tau, TLanes shortest)
    {
        var wasCut = false;
        for (var v = _argumentsAt; v < _argumentsEnd; v++)
        {
            while ((Distrusts(rows, v, tau) & TLanes.Above(tau, shortest)) is var lanes and not 0)
            {
                tau = TLanes.Blend(lanes, Cut * tau, tau);
                wasCut = true;
            }
        }

        return wasCut;
    }

    /// <summary>
    /// Cuts τ until no state is the small remainder of large terms. At order 200, one step could take e⁻ᵗ down by ten digits,
    /// and its error would still be relative to where it began, and its rounding to its largest term.
    /// </summary>
    public TLanes CutToConditioned(ReadOnlySpan<TLanes> rows, TLanes tau)
    {
        var floors = Lanes.Of<T, TLanes>(Floors.Values);
        var relative = TLanes.Of(_tolerance.Relative);
        var epsilon = TLanes.Of(T.Min(Precision.Epsilon<T>(), _tolerance.Relative));
        for (var v = 0; v < _statesEnd; v++)
        {
            for (var cancels = -1; cancels != 0; tau = TLanes.Blend(cancels, Cut * tau, tau))
            {
                var (value, slope, bulk) = Horner<T, TLanes>.Roughly(Series(rows, v), _order, tau);
                var truncation = relative * TLanes.Max(TLanes.Abs(rows[v]), TLanes.Abs(rows[_stride + v]) * tau);
                var error = TLanes.Max(truncation, epsilon * bulk);
                var allowed = MostCancellation * (relative * TLanes.Max(TLanes.Abs(value), TLanes.Abs(slope) * tau));
                cancels = TLanes.Above(error, TLanes.Max(allowed, floors[v]));
            }
        }

        return tau;
    }

    /// <summary>Copies what outlasts an expansion: the series of the states and the surfaces, and two terms of the arguments.</summary>
    [MethodImpl(AggressiveInlining)]
    public void Keep(ReadOnlySpan<TLanes> rows, Span<TLanes> kept)
    {
        KeepAnchors(rows, kept);
        for (var v = 0; v < _surfacesEnd; v = Next(v))
        {
            var first = Anchors(rows, v).From(1);
            var source = Series(rows, v).DownFrom(_order);
            for (var target = Series(kept, v).DownFrom(_order); source.StartsAbove(first); source = source.From(1), target = target.From(1))
                target[0] = source[0];
        }
    }

    /// <summary>Copies the first two rows, which are all that the checks at a step's end read of its start.</summary>
    [MethodImpl(AggressiveInlining)]
    public void KeepAnchors(ReadOnlySpan<TLanes> rows, Span<TLanes> kept)
    {
        for (var v = 0; v < _end; v = Next(v))
        {
            var source = Anchors(rows, v);
            var target = Anchors(kept, v);
            target[0] = source[0];
            target[1] = source[1];
        }
    }

    /// <summary>
    /// The lanes in which the polynomials' slopes at the end are the field's there. Terms that vanish say nothing of those after them,
    /// and a series runs straight past a kink that is no switch. This catches both. The <paramref name="ratio"/> is that of the units.
    /// Only the first two rows of the <paramref name="start"/> are read.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public int Confirms(
        ReadOnlySpan<TLanes> start, ReadOnlySpan<TLanes> endRows, ReadOnlySpan<TLanes> endSlopes, TLanes tau, TLanes ratio, T[] errorFloors)
    {
        var floors = Lanes.Of<T, TLanes>(errorFloors);
        var slopeFloors = Lanes.Of<T, TLanes>(Floors.Slopes);
        var confirmed = Lanes.All<T, TLanes>();
        for (var v = 0; v < _statesEnd; v++)
        {
            var first = Anchors(start, v);
            var end = Anchors(endRows, v);
            var scale = StepRules<T, TLanes>.Largest(TLanes.Abs(first[0]), TLanes.Abs(first[1]) * tau, TLanes.Abs(end[0]));
            var floor = _tolerance.DefectPerError * TLanes.MultiplyAdd(slopeFloors[v], tau, floors[v]);

            // An end that is not finite makes this NaN.
            var defect = TLanes.MultiplyAdd(TLanes.Abs(endSlopes[v] - ratio * end[1]), tau, end[0] - end[0]);
            confirmed &= TLanes.AtMost(defect, TLanes.MultiplyAdd(TLanes.Of(_tolerance.Defect), scale, floor));
        }

        return confirmed;
    }

    /// <summary>A vector's values at τ, and how far from zero they would stay if only the terms that point to zero counted.</summary>
    [MethodImpl(AggressiveInlining)]
    public (TLanes Value, TLanes Clearance) Clearance(ReadOnlySpan<TLanes> rows, int v, TLanes tau)
    {
        var sign = TLanes.Blend(TLanes.Above(rows[v], default), TLanes.Of(T.One), TLanes.Of(-T.One));
        return Horner<T, TLanes>.WithClearance(Series(rows, v), _order, tau, sign);
    }

    /// <summary>The lanes in which some argument ends far from where its series pointed.</summary>
    [MethodImpl(AggressiveInlining)]
    public int Strays(ReadOnlySpan<TLanes> start, ReadOnlySpan<TLanes> endRows, TLanes tau)
    {
        var strays = 0;
        for (var v = _argumentsAt; v < _argumentsEnd; v++)
        {
            var noise = Lanes.Of<T, TLanes>(Floors.Values)[v];
            strays |= StepRules<T, TLanes>.Strays(start[v], start[_stride + v] * tau, endRows[v], _regions[v - _argumentsAt], noise);
        }

        return strays;
    }

    /// <summary>
    /// log₂ of the τ at which the fastest mode in the last terms becomes unstable. One step can be far longer while that mode is tiny,
    /// but it excites the mode, and the next cannot.
    /// </summary>
    public double LogOfStableReach(ReadOnlySpan<TLanes> rows)
    {
        var fastest = TLanes.Of(T.NegativeInfinity);
        for (var v = 0; v < _statesEnd; v++)
            fastest = TLanes.Max(fastest, StiffnessRules<T, TLanes>.LogOfRate(LastTerms(rows, v), _order));
        return Math.Min(_logOfStabilityLimit - double.CreateTruncating(fastest.Greatest), LogOfLongest);
    }

    /// <summary>Whether a state or a surface that bounds the step does so by a fast decay, and not by its own motion.</summary>
    public bool IsBoundByDecay(ReadOnlySpan<TLanes> rows, T tau)
    {
        var log = Precision.Log2(tau);
        var nearly = TLanes.Of(T.CreateTruncating(log + LogOfNearlyBounding));
        for (var v = 0; v < _surfacesEnd; v = Next(v))
        {
            var last = LastTerms(rows, v);
            var decays = StiffnessRules<T, TLanes>.AreNearlyUnstable(last, _order, _logOfStabilityLimit - log)
                | StiffnessRules<T, TLanes>.AreQuasiSteady(rows[v], rows[_stride + v], rows[2 * _stride + v], last, TLanes.Of(tau));
            if (decays != 0 && (decays & TLanes.AtMost(LogReach(rows, v, v + 1), nearly)) != 0)
                return true;
        }

        return false;
    }

    /// <summary>The vector after this one, past any that only pad the states.</summary>
    [MethodImpl(AggressiveInlining)]
    private int Next(int v) => v + 1 == _statesEnd ? _surfacesAt : v + 1;

    /// <summary>The value and the slope of one vector of columns.</summary>
    [MethodImpl(AggressiveInlining)]
    private Column<TLanes> Anchors(ReadOnlySpan<TLanes> rows, int v) => new(rows, v, _stride, lastDegree: 1);

    [MethodImpl(AggressiveInlining)]
    private StiffnessRules<T, TLanes>.Tail LastTerms(ReadOnlySpan<TLanes> rows, int v)
    {
        var last = Series(rows, v).DownFrom(_order);
        return new(last[3], last[2], last[1], last[0]);
    }

    [MethodImpl(AggressiveInlining)]
    private TLanes LogReach(ReadOnlySpan<TLanes> rows, int first, int end)
    {
        var floors = Lanes.Of<T, TLanes>(Floors.Values);
        var slopeFloors = Lanes.Of<T, TLanes>(Floors.Slopes);
        var relative = TLanes.Of(_tolerance.Relative);
        var log = TLanes.Of(T.CreateTruncating(LogOfLongest));
        for (var v = first; v < end; v = Next(v))
        {
            var terms = Series(rows, v);
            var last = terms.DownFrom(_order);
            var byValue = TLanes.Max(relative * TLanes.Abs(terms[0]), floors[v]);
            var bySlope = TLanes.Max(relative * TLanes.Abs(terms[1]), slopeFloors[v]);
            log = TLanes.Min(log, StepRules<T, TLanes>.LogReach(byValue, bySlope, last[1], last[0], _roots));
        }

        return log;
    }

    [MethodImpl(AggressiveInlining)]
    private int Distrusts(ReadOnlySpan<TLanes> rows, int v, TLanes tau)
    {
        var terms = Series(rows, v);
        var curvature = tau * tau * Horner<T, TLanes>.Bulk(terms.From(2), _order - 3, tau);
        var noise = Lanes.Of<T, TLanes>(Floors.Values)[v];
        var (used, allowed) = StepRules<T, TLanes>.Trust(terms[0], terms[1] * tau, curvature, _regions[v - _argumentsAt], noise);
        return TLanes.Above(used, allowed);
    }
}
