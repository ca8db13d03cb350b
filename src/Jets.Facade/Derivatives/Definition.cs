namespace Jets;

/// <summary>A user's lambda, with the sizes that were declared for it and the values of its parameters, if they are given.</summary>
internal sealed record Definition(int Variables, int Parameters, Func<Expr[], Expr[], Expr[]> Body)
{
    public int Variables { get; } = Require.Count(Variables, "variables");

    public int Parameters { get; } = Require.Count(Parameters, "parameters");

    public Expr[]? Values { get; private init; } = Parameters == 0 ? [] : null;

    public Definition With(ReadOnlySpan<Expr> values)
    {
        Require.Length(values.Length, Parameters, "The list of parameters", "the function takes");
        return this with { Values = values.ToArray() };
    }

    public Definition With(ReadOnlySpan<double> values) => With([.. values.ToArray().Select(value => (Expr)value)]);

    /// <summary>The outer function's parameters come first.</summary>
    public Definition After(Definition inner) =>
        new(
            inner.Variables,
            Parameters + inner.Parameters,
            (x, p) => Call(inner.Call(x, p[Parameters..]), p[..Parameters], "The inner map's output"))
        {
            Values = Values is null || inner.Values is null ? null : [.. Values, .. inner.Values],
        };

    public Expr[] Of(ReadOnlySpan<Expr> point) => Call(point.ToArray(), [.. Values ?? throw NoValues()]);

    public Trace<T> At<T>(ReadOnlySpan<T> point) where T : IFloatingPointIeee754<T>
    {
        Require.Length(point.Length, Variables, "The point", "the function takes");
        var (graph, inputs) = PointRecording.Of(x => Call(x, [.. Values ?? throw NoValues()]), point);
        return new Trace<T>(graph, inputs, Variables);
    }

    public Compilation Compile() => new(
        this,
        new Variants<double>(inputs => Call(inputs[..Variables], inputs[Variables..])),
        Values is null ? null : Array.ConvertAll(Values, double.CreateChecked));

    public InvalidOperationException NoValues() =>
        new($"The function takes {Parameters} parameters. Give their values with WithParameters.");

    private Expr[] Call(Expr[] x, Expr[] parameters, string thing = "The point")
    {
        Require.Length(x.Length, Variables, thing, "the function takes");
        return Body(x, parameters) is { Length: > 0 } outputs ? outputs : throw new InvalidOperationException("The map gave no outputs.");
    }
}
