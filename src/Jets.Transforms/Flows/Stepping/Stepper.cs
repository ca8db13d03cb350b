using System.Runtime.CompilerServices;
using static Jets.Transforms.Precision;

namespace Jets.Transforms;

/// <summary>Takes one step that is within the tolerance and crosses no surface, and leaves the position expanded at its end.</summary>
internal sealed class Stepper<T>(Position<T> position, Tolerance tolerance, Instant<T> target) where T : IFloatingPointIeee754<T>
{
    private const double MostDrift = Tolerance.MostDrift;
    private const int NoRoot = -1;

    private readonly StepControl<T> _control = new(tolerance, position.State.Length);

    // A share of the span with no symmetry, so that a blind step does not end just where the slope vanishes again.
    private readonly double _longestBlind = 0.382 * Size(target - position.Time);
    private Collocation<T>? _collocation;
    private Roots<T>? _roots;

    // Watchers whose series show a root that is not there, as that of x^1.5 does just before x = 0 however near it starts.
    private List<int>? _misleading;

    /// <summary>Whether the last step was cut at a root.</summary>
    public bool WasCut { get; private set; }

    /// <summary>Whether any watcher is no longer on its side, or has reached its surface.</summary>
    public bool IsOnSurface { get; private set; }

    /// <summary>Null if the step was taken. Otherwise the position is where it was.</summary>
    public Ending? Step()
    {
        var step = position.Regime.Step;
        (step.Start, step.Unit) = (position.Time, position.Unit);
        var isSeries = step.Load(position.Rows) || Rescales(step);
        if (!isSeries && !Collocates(step))
            return Ending.NotFinite;
        var unit = Size(step.Unit);
        var reach = isSeries ? _control.Reach(step, Position<T>.NegligibleBeside(position.LongestStep) / unit) : 1;
        reach = reach > 2 * MostDrift ? Math.Min(reach, _longestBlind / unit) : reach;
        var negligible = Position<T>.NegligibleBeside(double.MaxNative(position.LongestStep, reach * unit));
        _misleading?.Clear();
        for (double tau = reach, retry; tau * unit > 1e-305; tau = retry)
        {
            var root = Land(step, tau, isSeries);
            if (T.IsZero(step.Length) && root == NoRoot)
                break;
            retry = double.MinNative(tau, Size(step.Length)) / 2;
            var drifts = tau < 1 / MostDrift || (tau > MostDrift && root == NoRoot);
            position.MoveToEndOf(step, drifts ? T.CopySign(T.CreateTruncating(PowerOfTwo(tau * unit)), step.Unit) : step.Unit);
            var (hasSlope, isNegligible) = (position.HasSlope, step.Duration <= negligible);
            if (hasSlope ? isSeries && !_control.Confirms(step, position, isNegligible) : !isNegligible)
                continue;
            if (step.Layout.Watchers > 0 && !isNegligible && !ForesawWatchers(step))
                continue;
            if (root != NoRoot && !Foresaw(step, step.Layout.States + root))
            {
                (_misleading ??= []).Add(root);
                retry = Math.Min(tau, negligible / unit);
                continue;
            }

            // The field may end on a surface, or at the end of the run.
            if (!hasSlope && (!Scalar.AllFinite<T>(position.State) || !(root != NoRoot || step.End == target || LeftAnySide(step))))
                return Retreat(step, Ending.NotFinite);
            if (!hasSlope && MovesVisibly(step))
                continue;
            (position.LongestStep, WasCut) = (double.MaxNative(position.LongestStep, step.Duration), root != NoRoot);
            IsOnSurface = step.Layout.Watchers > 0 && MarkHits(step, root);
            return null;
        }

        return Retreat(step, Ending.StepTooSmall);
    }

    /// <summary>Coefficients overflow where the unit is far longer than the time scale. True if a shorter one makes them finite.</summary>
    private bool Rescales(StepPolynomial<T> step)
    {
        var unit = position.Unit;
        while (Size(position.Unit) > Smallest && MayHaveOverflowed(step))
        {
            step.Unit = position.Unit *= T.CreateTruncating(1 / MostDrift);
            position.Expand();
            if (step.Load(position.Rows))
                return true;
        }

        position.Unit = unit;
        position.Expand();
        return false;
    }

    private static bool MayHaveOverflowed(StepPolynomial<T> step) =>
        Array.Exists(step.Rows, term => Size(term) is > 1e100 and <= double.MaxValue);

    private bool Collocates(StepPolynomial<T> step)
    {
        var longest = Math.Min(4 * Size(position.Unit), 2 * PowerOfTwo(Size(target - position.Time)));
        return (_collocation ??= new Collocation<T>(tolerance)).Fit(position, step, longest);
    }

    /// <summary>Ends the step at τ, or at the first root before it, whose watcher it gives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Land(StepPolynomial<T> step, double tau, bool isSeries)
    {
        var end = Landing.Of(step.Start, T.CreateTruncating(tau) * step.Unit, target, position.Regime.Branch.Frozen.UsesTime);
        var length = (end - step.Start) * (T.One / step.Unit);
        var root = step.Layout.Watchers == 0 ? NoRoot : FirstRoot(step, isSeries, ref length);
        if (root != NoRoot)
            end = Landing.AtRoot(step.Start, length * step.Unit) is var cut && (target - cut) / step.Unit > T.Zero ? cut : target;
        step.EndAt(end, length);
        return root;
    }

    private int FirstRoot(StepPolynomial<T> step, bool isSeries, ref T length)
    {
        var (roots, watches, first) = (_roots ??= new Roots<T>(tolerance.Order), position.Regime.Watches, NoRoot);
        for (var j = 0; j < watches.Length; j++)
        {
            var (side, band) = (Scalar.Whole<T>(watches[j].Side), watches[j].Band);
            if (watches[j].Side == 0 || (band > 0 && !isSeries) || _misleading?.Contains(j) == true)
                continue;
            for (var k = 0; k < roots.Coefficients.Length; k++)
                roots.Coefficients[k] = k == 0 && band > 0 ? T.CreateTruncating(band) : side * step[k, step.Layout.States + j];
            if (roots.Shorten(ref length))
                first = j;
        }

        return first;
    }

    private bool ForesawWatchers(StepPolynomial<T> step)
    {
        for (var column = step.Layout.States; column < step.Layout.Columns; column++)
        {
            if (!Foresaw(step, column))
                return false;
        }

        return true;
    }

    private bool Foresaw(StepPolynomial<T> step, int column)
    {
        var (expected, actual) = (step.EndValues[column], position.Rows[column]);
        var miss = expected == actual ? 0 : Size(actual - expected);
        return miss <= tolerance.Defect * Math.Max(Size(step[0, column]), Size(expected))
            || miss <= tolerance.Defect * step.Bulk(column) + Tolerance.NoiseMargin * position.MeasureNoise()[column];
    }

    private bool LeftSide(StepPolynomial<T> step, int watcher) =>
        Sign(position.Rows[step.Layout.States + watcher]) != position.Regime.Watches[watcher].Side;

    private bool LeftAnySide(StepPolynomial<T> step) =>
        Enumerable.Range(0, step.Layout.Watchers).Any(j => LeftSide(step, j) && !T.IsNaN(position.Rows[step.Layout.States + j]));

    private bool MovesVisibly(StepPolynomial<T> step) => Enumerable.Range(0, step.Layout.States)
        .Any(i => Size(step.EndSlopes[i] * step.Length) > tolerance.Defect * Math.Max(1, Size(step.EndValues[i])));

    /// <summary>A watcher that ends where its polynomial did not foresee has jumped, and is not on its surface.</summary>
    private bool MarkHits(StepPolynomial<T> step, int root)
    {
        var (watches, any) = (position.Regime.Watches, false);
        position.BeginInstant(areSidesKnown: true);
        for (var j = 0; j < watches.Length; j++)
        {
            if (j != root && !LeftSide(step, j))
                continue;
            any = true;
            if (Foresaw(step, step.Layout.States + j))
                watches[j].Hit(2 * Size(position.Rows[step.Layout.States + j]));
        }

        return any;
    }

    private Ending Retreat(StepPolynomial<T> step, Ending ending)
    {
        position.MoveTo(step.Start, step.Rows.AsSpan(0, step.Layout.States));
        return ending;
    }
}
