using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Jets.Testing;

namespace Jets.PropertyTests;

[Properties(Replay = Given.Seed, MaxTest = 60, QuietOnSuccess = true)]
public class CompositionLaws
{
    [Property]
    public Property Composition_substitutes_the_inner_displacements() =>
        Given.Chain((f, g, _) => g.Compose(f).SequenceEqual(g.Select(outer => Schoolbook.Substituted(outer, f))));

    [Property]
    public Property Composition_is_associative() => Given.Chain((f, g, h) => h.Compose(g).Compose(f) == h.Compose(g.Compose(f)));

    [Property]
    public Property Composition_commutes_with_projection() => Given.Chain((_, g, h) =>
        Enumerable.Range(0, g.Ring.Order + 1).All(order => h.Compose(g).Project(order) == h.Project(order).Compose(g.Project(order))));

    [Property]
    public Property Identity_is_neutral_on_both_sides() =>
        Given.Chain((_, g, _) => g.Compose(Identity(g.Source, g)) == g && Identity(g.Target, g).Compose(g) == g);

    [Property]
    public Property Inverse_undoes_a_map_on_both_sides() => Prop.ForAll(Given.Whole(1, 3), Given.Whole(1, 4), (n, order) =>
        Prop.ForAll(Generators.Maps(Ring.Of(n, order), n), Generators.Fractions(n), (map, source) =>
        {
            var f = map.WithSource(source);
            if (Determinant(f.Jacobian()) == 0)
                return Record.Exception(f.Inverse) is InvalidOperationException;
            return f.Inverse().Compose(f) == Identity(f.Source, f) && f.Compose(f.Inverse()) == Identity(f.Target, f);
        }));

    private static JetMap<Rational> Identity(IEnumerable<Rational> at, JetMap<Rational> like) =>
        JetMap.Identity<Rational>([.. at], like.Ring.Order);

    /// <summary>Leibniz's sum over permutations. The product of the signs of all differences is 0 for a list that is none.</summary>
    private static Rational Determinant(Rational[,] matrix) => Schoolbook.Indices(matrix.GetLength(0), matrix.GetLength(0)).Sum(columns =>
        columns.Select(
            (column, row) => matrix[row, column] * columns[..row].Aggregate(1, (sign, earlier) => sign * Math.Sign(column - earlier)))
            .Aggregate((product, factor) => product * factor));
}
