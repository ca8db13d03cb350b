namespace Jets;

/// <summary>
/// A zero crossing to find. By default it fires in both directions, and is listed in the solution. It is immutable.
/// A condition that is zero at the start has not crossed.
/// </summary>
public sealed class OdeEvent
{
    private OdeEvent(EventRule rule, string name) => (Rule, Name) = (rule, name);

    /// <summary>The name that it was given; empty if it has none.</summary>
    public string Name { get; }

    internal EventRule Rule { get; }

    /// <summary>The event at which a function of the time and the state crosses zero.</summary>
    public static OdeEvent When(Func<Expr, Expr[], Expr> condition)
    {
        ArgumentNullException.ThrowIfNull(condition);
        return When((t, s, _) => condition(t, s));
    }

    /// <summary>The event at which a function of the time, the state and the parameters crosses zero.</summary>
    public static OdeEvent When(Func<Expr, Expr[], Expr[], Expr> condition)
    {
        ArgumentNullException.ThrowIfNull(condition);
        return new(new EventRule((t, s, p) => [condition(t, s, p)]), "");
    }

    /// <summary>Only where the condition rises as time increases, whichever way the run goes.</summary>
    public OdeEvent Rising() => new(Rule with { Direction = 1 }, Name);

    /// <summary>Only where the condition falls as time increases, whichever way the run goes.</summary>
    public OdeEvent Falling() => new(Rule with { Direction = -1 }, Name);

    /// <summary>Ends the run, with the outcome <see cref="OdeOutcome.Stopped"/>.</summary>
    public OdeEvent Stop() => new(Rule with { Stops = true }, Name);

    /// <summary>Replaces the state with a function of the time and the state.</summary>
    public OdeEvent Change(Func<Expr, Expr[], Expr[]> newState)
    {
        ArgumentNullException.ThrowIfNull(newState);
        return Change((t, s, _) => newState(t, s));
    }

    /// <summary>Replaces the state with a function of the time, the state and the parameters.</summary>
    public OdeEvent Change(Func<Expr, Expr[], Expr[], Expr[]> newState)
    {
        ArgumentNullException.ThrowIfNull(newState);
        return new(Rule with { Change = newState.Invoke }, Name);
    }

    /// <summary>The event with a name to know it by.</summary>
    public OdeEvent Named(string name) => new(Rule, name ?? throw new ArgumentNullException(nameof(name)));

    /// <summary>Leaves it out of the solution's list, so that a long run needs no memory for it.</summary>
    public OdeEvent Silently() => new(Rule with { IsSilent = true }, Name);
}
