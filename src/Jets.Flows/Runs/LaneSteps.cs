using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Jets.Flows;

/// <summary>
/// The ordinary Taylor steps of eight trajectories at once, each with its own time and step, under the same rules as one alone.
/// A lane that meets anything else stays where it is. No lane's bits depend on another's.
/// </summary>
internal abstract class LaneSteps
{
    public const int Width = MemoryMap.Line;

    public static LaneSteps Of(Workspace<double> workspace, Trajectory<double> any) =>
        Vector512.IsHardwareAccelerated ? new LaneSteps<EightLanes>(workspace, any) : new LaneSteps<TwoFours>(workspace, any);

    public abstract void Load(int lane, Trajectory<double> trajectory);

    /// <summary>Hands a trajectory the steps of its lane, up to where the last one, or try at one, began.</summary>
    public abstract void Unload(int lane, Trajectory<double> trajectory, long steps);

    /// <summary>Expands each lane. Gives a bit for each whose last step the expansion confirms.</summary>
    public abstract int Expand();

    /// <summary>Steps the lanes whose step is ordinary, and gives a bit for each.</summary>
    public abstract int Step();
}

/// <inheritdoc/>
internal sealed class LaneSteps<TLanes> : LaneSteps where TLanes : struct, ILanes<TLanes, double>
{
    private readonly Workspace<double> _workspace;
    private readonly Layout _layout;
    private readonly TaylorControl<double, TLanes> _control;
    private readonly double _defect;
    private readonly double _origin;

    // The first two rows at the last step's start, and what it foresaw for its end: a slope for each state, and a value for each surface.
    private readonly double[] _start;
    private readonly TLanes[] _foreseen;
    private readonly TLanes[] _allowed;
    private readonly double[] _startTimes = new double[Width];
    private readonly double[] _limits = new double[Width];
    private readonly double[] _longest = new double[Width];
    private readonly double[] _last = new double[Width];
    private readonly double[] _inputs;

    // The step at hand: the τ that its series allows, its end in time, and its τ once that end is rounded.
    private TLanes _reach;
    private TLanes _end;
    private TLanes _tau;

    public LaneSteps(Workspace<double> workspace, Trajectory<double> any)
    {
        _workspace = workspace;
        _layout = any.Regime.Branch.Layout.Unpadded();
        _control = new(_layout, any.Regime.Branch.Regions, any.Tolerance, Width);
        _defect = any.Tolerance.Defect;
        _origin = any.History.Origin.High;
        _start = new double[2 * _layout.Stride * Width];
        _foreseen = new TLanes[_layout.ArgumentsAt];
        _allowed = new TLanes[_layout.ArgumentsAt];
        _inputs = new double[workspace.Inputs.Length / Width];
    }

    public override void Load(int lane, Trajectory<double> trajectory)
    {
        trajectory.Regime.Field.WriteInputs(_inputs, trajectory.Point, _layout.States);
        _inputs[^1] = trajectory.History.Unit;
        for (var i = 0; i < _inputs.Length; i++)
            _workspace.Inputs[i * Width + lane] = _inputs[i];
        _limits[lane] = trajectory.Limit.High;
        _longest[lane] = trajectory.History.LongestStep;
        _last[lane] = trajectory.History.LastStep;
    }

    public override void Unload(int lane, Trajectory<double> trajectory, long steps)
    {
        for (var i = 0; i < _layout.States; i++)
            _inputs[i] = _start[i * Width + lane];
        trajectory.AcceptLaneSteps(steps, new(_startTimes[lane], _inputs), _longest[lane], _last[lane]);
    }

    public override int Expand()
    {
        _workspace.Run();
        var rows = View(_workspace.Outputs);
        var confirmed = _control.Confirms(View(_start), rows, _foreseen, _tau, ratio: TLanes.Of(1), _control.Floors.Values);
        for (var column = _layout.SurfacesAt; column < _layout.ArgumentsAt; column++)
            confirmed &= TLanes.AtMost(TLanes.Abs(rows[column] - _foreseen[column]), _allowed[column]);
        return confirmed & ~_control.Strays(View(_start), rows, _tau);
    }

    /// <summary>Its parts are methods of their own, since the JIT inlines only so much into one.</summary>
    public override int Step()
    {
        FindReach();
        var ordinary = PlaceEnd();
        for (var column = _layout.SurfacesAt; column < _layout.ArgumentsAt; column++)
            ordinary &= KeepsItsSide(column);
        MoveStates(ordinary);
        MoveTime(ordinary);
        return ordinary;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<TLanes> View(ReadOnlySpan<double> numbers) => Lanes.Of<double, TLanes>(numbers);

    /// <summary>Usually all lanes move, and the next expansion then need not wait for the mask.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TLanes Moved(int lanes, TLanes to, TLanes from) =>
        lanes == Lanes.All<double, TLanes>() ? to : TLanes.Blend(lanes, to, from);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void MoveStates(int lanes)
    {
        var rows = View(_workspace.Outputs);
        var inputs = View(_workspace.Inputs);
        for (var i = 0; i < _layout.States; i++)
        {
            (var value, _foreseen[i]) = Horner<double, TLanes>.At(_control.Series(rows, i), _layout.Order, _tau);
            inputs[i] = Moved(lanes, StepRules<double, TLanes>.Flushed(value), inputs[i]);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void MoveTime(int lanes)
    {
        ref var time = ref View(_workspace.Inputs)[_layout.States];
        ref var longest = ref View(_longest)[0];
        ref var last = ref View(_last)[0];
        var length = TLanes.Abs(_end - time);
        View(_startTimes)[0] = time;
        time = Moved(lanes, _end, time);
        last = Moved(lanes, length, last);
        longest = TLanes.Max(longest, last);
        _control.KeepAnchors(View(_workspace.Outputs), View(_start));
    }

    /// <summary>A NaN may slip through here. The state is then NaN, and the next expansion does not confirm it.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void FindReach()
    {
        _reach = _control.ReachOfAll(View(_workspace.Outputs));
        if (_layout.Arguments > 0)
            CutToTrust();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void CutToTrust() => _control.CutToTrust(View(_workspace.Outputs), ref _reach, TLanes.Of(1 / TaylorLimits.MostDrift));

    /// <summary>Gives the lanes whose step is ordinary so far.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int PlaceEnd()
    {
        var inputs = View(_workspace.Inputs);
        var (time, unit) = (inputs[_layout.States], inputs[^1]);
        _end = TLanes.MultiplyAdd(_reach, unit, time);
        _tau = (_end - time) * (TLanes.Of(1) / unit);
        var keepsItsUnit = TLanes.Above(_reach, TLanes.Of(1 / TaylorLimits.MostDrift))
            & TLanes.AtMost(_reach, TLanes.Of(TaylorLimits.MostDrift));
        return keepsItsUnit & TLanes.AtMost(TLanes.Abs(_tau - _reach), StepEnd.Slack * _reach) & IsUsual();
    }

    /// <summary>Whether a step stops short of its limit, does not crawl, and is not closing in on anything.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int IsUsual()
    {
        var time = View(_workspace.Inputs)[_layout.States];
        var length = TLanes.Abs(_end - time);
        var isShort = TLanes.Above(TaylorLimits.Short * View(_longest)[0], length);
        var shrinks = TLanes.Above(TaylorLimits.Shrinking * View(_last)[0], length);
        var advances = TLanes.Above(length, TaylorLimits.Crawl * TLanes.Abs(time - TLanes.Of(_origin)));
        return TLanes.Above(TLanes.Abs(View(_limits)[0] - time), length) & advances & ~(isShort & shrinks);
    }

    /// <summary>Whether even the terms that point to zero, all together, cannot get there.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private int KeepsItsSide(int column)
    {
        var rows = View(_workspace.Outputs);
        (_foreseen[column], var lowest) = _control.Clearance(rows, column, _tau);
        _allowed[column] = TLanes.Min(_defect * TLanes.Max(TLanes.Abs(rows[column]), TLanes.Abs(_foreseen[column])), 0.5 * lowest);
        return TLanes.Above(lowest, default);
    }
}
