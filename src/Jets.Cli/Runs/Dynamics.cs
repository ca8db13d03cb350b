using Jets.Cli.Formulas;
using Jets.Cli.Models;
using Jets.Cli.Terms;

namespace Jets.Cli.Runs;

/// <summary>Hands a model's equations and triggers to the library.</summary>
internal static class Dynamics
{
    public static Ode Of(Model model) =>
        Ode.Create(model.States, model.Names.Count - model.States, (t, s, p) => model.Rates.Run([.. s, .. p, t]));

    public static Ode Of(Model model, IEnumerable<Trigger> triggers, bool listsEvents) =>
        triggers.Select(Event).Aggregate(Of(model), (ode, added) => ode.WithEvent(listsEvents ? added : added.Silently()));

    /// <summary>The trigger for a formula of the command line, which may use all the model's names.</summary>
    public static Trigger Watching(Model model, Passage passage, bool stops)
    {
        const string Advice = "An event is where a formula crosses zero, which a comparison never does. For x reaching 1, write x-1.";
        var cursor = new Cursor(passage);
        var formula = new FormulaParser().Leading(cursor);
        return formula.IsTruth || cursor.Next == '=' ? throw formula.Place.Error(Advice)
            : !cursor.AtEnd ? throw FormulaParser.Unexpected(cursor)
            : new(passage.Text, Sign: 0, new Tape(new Resolver(model.Scope).Resolve(formula)), Stops: stops);
    }

    private static OdeEvent Event(Trigger trigger)
    {
        var either = OdeEvent.When((t, s, p) => trigger.Condition.Run([.. s, .. p, t])[0]).Named(trigger.Text);
        var directed = trigger.Sign > 0 ? either.Rising() : trigger.Sign < 0 ? either.Falling() : either;
        var changing = trigger.Change is { } change ? directed.Change((t, s, p) => change.Run([.. s, .. p, t])) : directed;
        return trigger.Stops ? changing.Stop() : changing;
    }
}
