using Jets.Cli.Formulas;
using Jets.Cli.Models;
using Jets.Cli.Terms;

namespace Jets.Cli.Runs;

/// <summary>A model with its start: the time, and the values that the command line sets.</summary>
internal sealed class Problem<T> where T : IFloatingPointIeee754<T>
{
    private readonly Dictionary<int, Expr> _set = [];
    private readonly Expr _time;

    public Problem(Model model, Formula? from, List<Assignment> settings)
    {
        Model = model;
        From = from ?? model.Settings.GetValueOrDefault(Settings.Start);
        (Time, _time) = From is null ? (T.Zero, 0) : (Values.Of<T>(From), Resolver.Constant(From));
        foreach (var (name, value) in settings)
        {
            var slot = model.IndexOf(name);
            _ = Values.Of<T>(value);
            _set[slot] = Resolver.Constant(value);
        }
    }

    public Model Model { get; }

    public Formula? From { get; }

    public T Time { get; }

    /// <summary>The values of all the model's names at the start.</summary>
    public T[] Start => field ??= Finite(StartBy([]).At<T>().Value);

    /// <summary>The start as a function of the values in some slots. Initial values that are formulas follow their parameters.</summary>
    public SmoothMap StartBy(int[] slots) => Smooth.Map(slots.Length, given =>
    {
        var chosen = slots.Zip(given).ToDictionary();
        return Model.Start(_time, (slot, usual) => chosen.GetValueOrDefault(slot, _set.GetValueOrDefault(slot, usual)));
    });

    /// <summary>The values as the file and the command line give them, before any global changes them at the start.</summary>
    public T[] Given() => Values.Of<T>(Model.Given(_time, _set.GetValueOrDefault));

    /// <summary>The problem as the library takes it.</summary>
    public InitialValueProblem<T> Posed(Ode ode) =>
        ode.From<T>(Start.AsSpan(..Model.States)).WithParameters(Start.AsSpan(Model.States..)).StartingAt(Time);

    private T[] Finite(T[] values) => Array.FindIndex(values, value => !T.IsFinite(value)) is >= 0 and var bad
        ? throw new InputException($"'{Model.Names[bad]}' starts at {values[bad]}, but it must be a finite number.")
        : values;
}
