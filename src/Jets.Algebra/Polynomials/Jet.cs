using System.Collections.Immutable;
using System.Runtime.InteropServices;

namespace Jets.Algebra;

/// <summary>
/// An immutable truncated polynomial: the Taylor expansion of a function about a point, in the displacements from it.
/// </summary>
/// <typeparam name="T">The type of its coefficients.</typeparam>
public sealed partial class Jet<T> : IEquatable<Jet<T>> where T : INumberBase<T>
{
    /// <summary>Takes the array over: nothing may write to it afterwards.</summary>
    internal Jet(Ring ring, T[] coefficients, Reach reach)
    {
        Ring = ring;
        Terms = coefficients;
        Reach = reach with { Degree = Math.Min(reach.Degree, ring.Order) };
    }

    /// <summary>The ring that the jet belongs to.</summary>
    public Ring Ring { get; }

    /// <summary>The constant term: the function's value at the point.</summary>
    public T Value => Terms[0];

    /// <summary>All coefficients, by degree and then lexicographically: 1, x, y, x², xy, y² … See <see cref="Ring.Powers"/>.</summary>
    public ImmutableArray<T> Coefficients => ImmutableCollectionsMarshal.AsImmutableArray(Terms);

    internal T[] Terms { get; }

    internal Reach Reach { get; }

    internal bool IsConstant => Reach.Degree == 0;

    internal Graded<T> Graded => new(Terms, 0, Reach.Degree);

    /// <summary>The coefficient of the monomial with these powers of the variables.</summary>
    public T Coefficient(params ReadOnlySpan<int> powers)
    {
        Require.Length(powers.Length, Ring.Variables, "The list of powers", "the ring's variables number");
        foreach (var power in powers)
            ArgumentOutOfRangeException.ThrowIfNegative(power, nameof(powers));
        var monomial = Ring.Monomials.IndexOf(powers);
        return monomial != Monomials.Vanishes
            ? Terms[monomial]
            : throw new ArgumentOutOfRangeException(
                nameof(powers), $"The powers ({string.Join(", ", powers.ToArray())}) lie beyond {Ring}.");
    }

    /// <summary>
    /// The partial derivative taken <paramref name="powers"/>[i] times by variable i: the coefficient times their factorials.
    /// </summary>
    public T Derivative(params ReadOnlySpan<int> powers)
    {
        var derivative = Coefficient(powers);
        foreach (var power in powers)
            derivative = Factorial.Times(derivative, power);
        return derivative;
    }

    /// <summary>The polynomial's value at these displacements from the point of expansion.</summary>
    public T Evaluate(params ReadOnlySpan<T> displacements)
    {
        Require.Length(displacements.Length, Ring.Variables, "The list of displacements", "the ring's variables number");
        // Horner's rule on the tree of monomials.
        var monomials = Ring.Monomials;
        var sums = Terms[..monomials.End(Reach.Degree)];
        for (var m = sums.Length - 1; m > 0; m--)
        {
            ref var parent = ref sums[monomials.Parent(m)];
            parent = Scalar.MultiplyAdd(sums[m], displacements[monomials.LastVariable(m)], parent);
        }

        return sums[0];
    }

    /// <summary>Whether the rings and all coefficients are equal.</summary>
    public bool Equals(Jet<T>? other) => other is not null && Ring == other.Ring && Terms.SequenceEqual(other.Terms);

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as Jet<T>);

    /// <inheritdoc/>
    public override int GetHashCode() => Terms.Aggregate(Ring.GetHashCode(), HashCode.Combine);

    /// <summary>Whether the rings and all coefficients are equal.</summary>
    public static bool operator ==(Jet<T>? left, Jet<T>? right) => left?.Equals(right) ?? right is null;

    /// <summary>Whether the rings or any coefficients differ.</summary>
    public static bool operator !=(Jet<T>? left, Jet<T>? right) => !(left == right);

    /// <summary>The polynomial in the displacements x0, x1 …, such as <c>1 + 2 x0 - 0.5 x0^2 x1</c>.</summary>
    public override string ToString() => JetText.Of(this);

    internal Jet<T> WithValue(T value)
    {
        T[] terms = [.. Terms];
        terms[0] = value;
        return new Jet<T>(Ring, terms, Reach);
    }
}
