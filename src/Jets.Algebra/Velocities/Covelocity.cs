using System.Collections.Immutable;

namespace Jets.Algebra;

/// <summary>Makes covelocities.</summary>
public static class Covelocity
{
    /// <summary>The covelocity of a map at its source: the map less its value there.</summary>
    public static Covelocity<T> Of<T>(JetMap<T> map) where T : INumberBase<T>
    {
        ArgumentNullException.ThrowIfNull(map);
        return new(new JetMap<T>([.. map.Source], Array.ConvertAll(map.Components, component => component.WithValue(T.Zero))));
    }
}

/// <summary>A (k,R)-covelocity: the jet of order R of a map from the space, about a point, to k numbers with value 0.</summary>
/// <typeparam name="T">The type of its coefficients.</typeparam>
public sealed record Covelocity<T> where T : INumberBase<T>
{
    internal Covelocity(JetMap<T> coordinates) => Coordinates = coordinates;

    /// <summary>One jet for each of the k numbers, in the displacements from the point.</summary>
    public JetMap<T> Coordinates { get; }

    /// <summary>The point at which the covelocity is attached.</summary>
    public ImmutableArray<T> Point => Coordinates.Source;

    /// <summary>α∘F, the covelocity at the map's source. The map's order must be at least R.</summary>
    public Covelocity<T> Pullback(JetMap<T> map)
    {
        ArgumentNullException.ThrowIfNull(map);
        return new(Coordinates.Compose(map.Project(Coordinates.Ring.Order)));
    }

    /// <summary>The contraction of a (1,R)-covelocity with a velocity of lower order at the same point.</summary>
    public Contraction<T> Contract(Velocity<T> velocity)
    {
        ArgumentNullException.ThrowIfNull(velocity);
        if (Coordinates.Count != 1)
            throw new InvalidOperationException($"Only a covelocity with k = 1 contracts, but this one has k = {Coordinates.Count}.");
        return new(velocity, [.. Contraction<T>.PartialsAlong(Coordinates, 0, velocity)]);
    }
}
