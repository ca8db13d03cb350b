namespace Jets.Algebra;

/// <summary>
/// A smooth function of one argument, defined once for numbers, jets and recordings of every type and order.
/// To add one, derive from <see cref="RecurrentPrimitive"/> or <see cref="ExpandedPrimitive"/>.
/// </summary>
public abstract partial class Primitive
{
    private protected Primitive(string name)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        Name = name;
        IsBuiltIn = GetType().Assembly == typeof(Primitive).Assembly;
    }

    /// <summary>The name under which it is printed.</summary>
    public string Name { get; }

    internal bool IsBuiltIn { get; }

    /// <summary>The function of a number, or of a recorded expression.</summary>
    public T Of<T>(T x) where T : IFloatingPointIeee754<T> => Scalar.IsSymbolic<T>() ? ((ISymbolic<T>)x).Apply(this) : ValueOf(x);

    /// <summary>The function of a jet.</summary>
    public Jet<T> Of<T>(Jet<T> x) where T : IFloatingPointIeee754<T>
    {
        ArgumentNullException.ThrowIfNull(x);
        if (x.IsConstant)
            return x.WithValue(Of(x.Value));
        var terms = ByRecurrence(x);
        if (!Scalar.AllFinite<T>(terms))
            terms = Singular.Substitute(terms[0], Expansion<T>(x.Ring.Order)(x.Value, x.Value), x, x);
        return new Jet<T>(x.Ring, terms, x.Reach.Unbounded(x.Ring));
    }

    /// <summary>The function of a series, for use in the slope of another primitive.</summary>
    public Series<T> Of<T>(Series<T> x) where T : IFloatingPointIeee754<T>
    {
        ArgumentNullException.ThrowIfNull(x);
        return x.IsConstant ? x.AtPoint(Of) : x.Applied(this) ?? Develop(x);
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>The value by its own formula, which a recording otherwise holds as one node. Not every formula can be recorded.</summary>
    internal T Formula<T>(T x) where T : IFloatingPointIeee754<T> => ValueOf(x);

    /// <summary>The partials up to an order, at any number of points in turn.</summary>
    internal Expansion<T> Expansion<T>(int order) where T : IFloatingPointIeee754<T>
    {
        var network = new Network<T>(Ring.Of(1, order));
        var argument = network.Variable(0);
        var result = Of(argument);
        var layout = LocalJet.Layout<T>(Operands.First, order);
        return (a, _) =>
        {
            argument.Terms[0] = a;
            return LocalJet.Fill(layout, network.Run(result));
        };
    }

    private protected abstract T ValueOf<T>(T x) where T : IFloatingPointIeee754<T>;

    private protected abstract Series<T> Develop<T>(Series<T> x) where T : IFloatingPointIeee754<T>;

    private T[] ByRecurrence<T>(Jet<T> x) where T : IFloatingPointIeee754<T>
    {
        if (typeof(T) == typeof(double) && IdleNetworks.Suits(x.Ring, this))
            return (T[])(object)x.Ring.IdleNetworks.Run(this, (Jet<double>)(object)x);
        var network = new Network<T>(x.Ring);
        return network.Run(Of(network.Given(x)));
    }
}
