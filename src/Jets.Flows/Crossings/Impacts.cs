using static Jets.Flows.Precision;

namespace Jets.Flows;

/// <summary>
/// An impact is an event whose change turns the solution back from its surface, as a floor does a ball. A ball that has come to
/// rest cannot be turned back, and would sink through with no further crossing. That must be an outcome.
/// </summary>
internal sealed class Impacts<T>(OdeSystem system, Site<T> site, Instant<T> origin) where T : IFloatingPointIeee754<T>
{
    /// <summary>The τ past the surface at which a change is tried.</summary>
    private const double Beyond = 1e-12;

    /// <summary>A bounce within this share of the time gone by is the same impact.</summary>
    private const double JustNow = 1e-6;

    /// <summary>A speed that has fallen to this many epsilons of what it was is none.</summary>
    private const double DeadEpsilons = 1024;

    private readonly (int Heading, T Speed)[] _approaches = new (int, T)[system.Events.Length];
    private readonly Instant<T>?[] _lastBounces = new Instant<T>?[system.Events.Length];

    /// <summary>Whether an event that starts on its surface is an impact. It tries the change a little way past the surface.</summary>
    public bool IsAhead(int e, int heading)
    {
        var reading = new SurfaceReading<T>(site, e);
        if (system.Events[e].Change is not { } change || !reading.IsOn)
            return false;
        T[] state = [.. site.State];
        var (value, slope) = Ahead(site.Layout.SurfacesAt + e);
        for (var i = 0; i < state.Length; i++)
            site.State[i] = Ahead(i).Value;
        Evaluation.Outputs<T>(system.RecordChange<T>(change, site.Inputs()), site.Inputs()).CopyTo(site.State, 0);
        site.Expand();

        var staysNear = T.Abs(reading.Value) <= 2 * T.Abs(value) + reading.Thickness;
        var isImpact = staysNear && Sign(slope) == heading && Sign(reading.Term(1)) != heading;
        state.CopyTo(site.State, 0);
        site.Expand();
        _lastBounces[e] = isImpact ? site.Time : default(Instant<T>?);
        return isImpact;
    }

    /// <summary>Notes how an event is met, before any change.</summary>
    public void Approach(int e, int heading) => _approaches[e] = (heading, T.Abs(new SurfaceReading<T>(site, e).Term(1)));

    /// <summary>
    /// Whether an event has just stopped the solution dead, or failed to turn it back as it did a moment ago, and it goes on through.
    /// </summary>
    public bool AnyGivesWay(bool[] hasFired)
    {
        for (var e = 0; e < hasFired.Length; e++)
        {
            var reading = new SurfaceReading<T>(site, e);
            if (!hasFired[e] || system.Events[e].Change is null || !reading.IsOn)
                continue;
            if (reading.Heading != _approaches[e].Heading)
            {
                _lastBounces[e] = site.Time;
                continue;
            }

            var hasJustBounced = _lastBounces[e] is { } last && T.Abs(site.Time - last) <= JustNow * T.Abs(site.Time - origin);
            if (hasJustBounced || T.Abs(reading.Term(1)) < DeadEpsilons * Epsilon<T>() * _approaches[e].Speed)
                return true;
        }

        return false;
    }

    private (T Value, T Slope) Ahead(int column)
    {
        var terms = new Column<OneLane<T>>(Lanes.Of<T, OneLane<T>>(site.Rows), column, site.Layout.Stride, site.Layout.Order);
        var (value, slope) = Horner<T, OneLane<T>>.At(terms, site.Layout.Order, new(T.CreateTruncating(Beyond)));
        return (value.Value, slope.Value);
    }
}
