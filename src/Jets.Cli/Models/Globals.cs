using Jets.Cli.Formulas;
using Jets.Cli.Terms;

namespace Jets.Cli.Models;

/// <summary>
/// Gives <c>global</c> lines the meaning that XPPAUT does: assignments run from left to right, each seeing the variables
/// assigned before it, while parameters and named quantities keep the values that they had at the crossing.
/// </summary>
internal sealed class Globals(Scope scope, Resolver resolver, Slot[] states, int variables, Warn warn)
{
    private readonly Budget _size = new(4L * Limits.GraphSize, "operations in global lines, each of which copies the state");

    public Trigger Trigger(Statement.Global global)
    {
        if (global.Condition.IsTruth)
            warn(global.Condition.Place, "A comparison is 1 or 0, so this never fires when it turns true. For x reaching 1, write x-1.");
        Term[] after = [.. states];
        Dictionary<Term, Term> assigned = [];
        var (stops, changes) = (false, false);
        foreach (var (target, formula) in global.Assignments)
        {
            var value = resolver.Resolve(formula, assigned);
            if (!scope.Has(target.Text) && target.Text.ToLowerInvariant() is "arret" or "out_put" or "no_interp")
            {
                stops |= target.Text.Is("arret") && Stops(target, value);
                continue;
            }

            if (scope.Value(target, []) is not Slot slot || slot.Index >= states.Length)
                throw target.Place.Error($"'{target}' is computed, so a global cannot assign it. Make it a variable or a parameter.");
            (after[slot.Index], changes) = (value, true);
            if (slot.Index < variables)
                assigned[slot] = value;
        }

        var (condition, change) = (new Tape(resolver.Resolve(global.Condition)), changes ? new Tape(after) : null);
        _size.Spend(global.Condition.Place, condition.Length + (change?.Length ?? 0));
        return new(global.Text, global.Sign, condition, change, stops);
    }

    private static bool Stops(Name target, Term value) => value is Constant constant
        ? double.CreateChecked(constant.Value) > 0
        : throw target.Place.Error("A conditional stop (arret=formula) is not supported. Write arret=1 in a global of its own.");
}
