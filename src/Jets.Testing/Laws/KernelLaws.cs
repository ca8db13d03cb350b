namespace Jets.Testing;

/// <summary>
/// Checks hand-written kernels against the general algebra, at random points of a box:
/// <c>KernelLaws.For(f).On(1, 2).Gradient(kernel)</c> is an FsCheck property.
/// </summary>
public static class KernelLaws
{
    /// <summary>The laws for the derivatives of a function with one output.</summary>
    public static Subject<FunctionLaws<double>> For(SmoothFunction function)
    {
        ArgumentNullException.ThrowIfNull(function);
        var definition = new Definition(function.Variables, 0, (x, _) => [function.Of(x)]);
        return new(function.Variables, box => new(new Scope(definition, box)));
    }

    /// <summary>The laws for the derivatives of a function with many outputs.</summary>
    public static Subject<MapLaws<double>> For(SmoothMap map)
    {
        ArgumentNullException.ThrowIfNull(map);
        return new(map.Variables, box => new(new Scope(map.Definition, box)));
    }

    /// <summary>The law for the Taylor coefficients of a system, with these values of its parameters. The box bounds its state.</summary>
    public static Subject<OdeLaws<double>> For(Ode ode, params ReadOnlySpan<double> parameters)
    {
        ArgumentNullException.ThrowIfNull(ode);
        Require.Length(parameters.Length, ode.System.Parameters, "The list of parameters", "the system takes");
        var definition = new Definition(ode.Equations + 1, parameters.Length, (x, p) => ode.System.Slopes([.. x, .. p])).With(parameters);
        return new(ode.Equations, box => new(new Scope(definition, box) { Times = Box.Cube(1, 0, 1) }));
    }

    /// <summary>The laws for a primitive of your own.</summary>
    public static Subject<PrimitiveLaws> For(Primitive primitive)
    {
        ArgumentNullException.ThrowIfNull(primitive);
        return new(1, box => new(primitive, new Scope(new Definition(1, 0, (x, _) => [primitive.Of(x[0])]), box)));
    }
}
