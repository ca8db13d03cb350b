using System.Collections.Immutable;

namespace Jets.Algebra;

/// <summary>
/// The polynomials in a number of variables, truncated above a total order and, optionally, above a highest power of
/// each variable. A ring is a value: two with the same description are equal, and their jets mix.
/// </summary>
public sealed class Ring : IEquatable<Ring>
{
    private Ring(int variables, int order, ImmutableArray<int> highestPowers)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(variables);
        Require.Order(order);
        Variables = variables;
        Order = order;
        Caps = highestPowers.All(power => power >= order) ? [] : [.. highestPowers.Select(power => Math.Min(power, order))];
        Size = RingSize.Checked(variables, order, Caps);
    }

    /// <summary>The number of variables.</summary>
    public int Variables { get; }

    /// <summary>The highest total degree that is kept.</summary>
    public int Order { get; }

    /// <summary>The number of coefficients of a jet.</summary>
    public int Size { get; }

    /// <summary>The highest power of each variable; empty when only the total order binds.</summary>
    internal ImmutableArray<int> Caps { get; }

    internal bool IsOfSeries => Variables == 1 && Caps.IsEmpty;

    // The tables are functions of the description, so a race only builds one twice.
    internal Monomials Monomials => field ??= new Monomials(this);

    internal ProductTable Products => field ??= new ProductTable(this);

    internal LaneProduct LaneProducts => field ??= new LaneProduct(this);

    internal IdleNetworks IdleNetworks => field ??= new IdleNetworks(this);

    /// <summary>The ring of jets of <paramref name="order"/> in <paramref name="variables"/> variables.</summary>
    /// <exception cref="ArgumentOutOfRangeException">A count is negative, or the ring is past the size limit.</exception>
    public static Ring Of(int variables, int order) => new(variables, order, []);

    /// <summary>The ring in which, as well, variable i appears to at most the power <paramref name="highestPowers"/>[i].</summary>
    /// <exception cref="ArgumentOutOfRangeException">A count is negative, or the ring is past the size limit.</exception>
    public static Ring Of(int variables, int order, ReadOnlySpan<int> highestPowers)
    {
        Require.Length(highestPowers.Length, variables, "The list of highest powers", "the ring's variables number");
        foreach (var power in highestPowers)
            ArgumentOutOfRangeException.ThrowIfNegative(power, nameof(highestPowers));
        return new Ring(variables, order, [.. highestPowers]);
    }

    /// <summary>The highest power in which a variable appears.</summary>
    public int HighestPower(int variable)
    {
        Require.Index(variable, Variables, "variable");
        return Caps.IsEmpty ? Order : Caps[variable];
    }

    /// <summary>The power of each variable in the monomial at a position of <see cref="Jet{T}.Coefficients"/>.</summary>
    public int[] Powers(int position)
    {
        Require.Index(position, Size, "coefficient");
        return Monomials.Powers(position);
    }

    /// <summary>The jet of a constant.</summary>
    public Jet<T> Constant<T>(T value) where T : INumberBase<T>
    {
        var coefficients = Zeros<T>();
        coefficients[0] = value;
        return new Jet<T>(this, coefficients, Reach.Constant);
    }

    /// <summary>The jet of the variable with this <paramref name="index"/>, about the value <paramref name="at"/>.</summary>
    public Jet<T> Variable<T>(int index, T at) where T : INumberBase<T>
    {
        if (HighestPower(index) == 0)
            return Constant(at);
        var coefficients = Zeros<T>();
        coefficients[0] = at;
        coefficients[Monomials.Times(0, index)] = T.One;
        return new Jet<T>(this, coefficients, Reach.Variable(index));
    }

    /// <summary>The jet with these coefficients, in the order of <see cref="Jet{T}.Coefficients"/>.</summary>
    public Jet<T> FromCoefficients<T>(params ReadOnlySpan<T> coefficients) where T : INumberBase<T>
    {
        Require.Length(coefficients.Length, Size, "The list of coefficients", "a jet of this ring has");
        return new Jet<T>(this, coefficients.ToArray(), Reach.Everything(this));
    }

    /// <inheritdoc/>
    public bool Equals(Ring? other) =>
        ReferenceEquals(this, other)
        || (other is not null && Variables == other.Variables && Order == other.Order && Caps.SequenceEqual(other.Caps));

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Ring);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Variables, Order, Size);

    /// <summary>Whether two rings have the same description.</summary>
    public static bool operator ==(Ring? left, Ring? right) => left?.Equals(right) ?? right is null;

    /// <summary>Whether two rings differ.</summary>
    public static bool operator !=(Ring? left, Ring? right) => !(left == right);

    /// <inheritdoc/>
    public override string ToString() =>
        $"Ring(variables: {Variables}, order: {Order}{(Caps.IsEmpty ? "" : $", highest powers: {string.Join(' ', Caps)}")})";

    /// <summary>The ring of the paper's δv, δu, δvδu … coordinates: one variable for each direction, with square zero.</summary>
    internal static Ring OfDirections(int count) => new(count, count, [.. Enumerable.Repeat(1, count)]);

    internal Ring WithOrder(int order) => order == Order ? this : new Ring(Variables, order, Caps);

    /// <summary>The ring that knows <paramref name="change"/> more degrees of one variable.</summary>
    internal Ring Shifted(int variable, int change) =>
        new(Variables, Order + change, Caps.IsEmpty ? Caps : Caps.SetItem(variable, Caps[variable] + change));

    internal T[] Zeros<T>() where T : INumberBase<T>
    {
        var zeros = new T[Size];
        if (typeof(T) != typeof(double))
            Array.Fill(zeros, T.Zero);
        return zeros;
    }

    internal void RequireSame(Ring other)
    {
        if (!Equals(other))
            throw new ArgumentException($"Jets of different rings do not mix: {this} and {other}. Project them to one ring first.");
    }
}
