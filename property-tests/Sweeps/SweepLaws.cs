using FsCheck;
using FsCheck.Xunit;
using static Jets.PropertyTests.Schoolbook;

namespace Jets.PropertyTests;

/// <summary>Each sweep, with all its adjuncts, is the general algebra: exactly, on programs with branches and kinks.</summary>
[Properties(Replay = Given.Seed, QuietOnSuccess = true)]
public class SweepLaws
{
    [Property]
    public Property The_jet_of_a_composition_is_the_composition_of_the_jets() => Given.Program(0, 0, (program, x, _) =>
    {
        var inner = Smooth.Map(x.Length, y => [.. y.Select((entry, i) => entry * y[(i + 1) % y.Length] - i)]);
        var jet = inner.At<Rational>(x).Jet(order: 3);
        return program.Map.Compose(inner).At<Rational>(x).Jet(3) == program.Map.At<Rational>([.. jet.Target]).Jet(3).Compose(jet);
    }, outputs: 2);

    [Property]
    public Property A_forward_sweep_gives_the_derivative_along_every_subset_of_its_directions() =>
        Given.Program(0, 4, (program, x, along) =>
    {
        var here = program.Function.At<Rational>(x);
        var (jet, sweep) = (here.Jet(along.Length), here.Along(along));
        return Subsets(along.Length).All(subset => sweep.Only(subset).Derivative() == jet.Along(subset.Select(d => along[d])).Value);
    });

    [Property]
    public Property A_mixed_sweep_gives_those_derivatives_and_their_gradients() => Given.Program(0, 3, (program, x, along) =>
    {
        var here = program.Function.At<Rational>(x);
        var (jet, sweep) = (here.Jet(along.Length + 1), here.Along(along));
        return here.Gradient().SequenceEqual(jet.Gradient()) && Subsets(along.Length).All(subset =>
            jet.Along(subset.Select(d => along[d])) is var expected
            && sweep.Only(subset).Gradient().SequenceEqual(expected.Gradient()) && sweep.Only(subset).Derivative() == expected.Value);
    });

    [Property]
    public Property A_reverse_sweep_gives_every_partial_up_to_its_order() => Given.Program(0, 5, (program, x, along) =>
    {
        var here = program.Function.At<Rational>(x);
        var (jet, partials) = (here.Jet(along.Length), here.Derivatives(along.Length));
        return partials.Value == here.Value && Enumerable.Range(0, along.Length + 1).All(order =>
            Indices(x.Length, order).Zip(partials.ToDense(order)).All(entry => jet.Partial(entry.First) is var expected
                && partials[entry.First] == expected && entry.Second == expected));
    });

    [Property]
    public Property The_list_of_non_zeros_has_each_partial_that_is_not_zero_once() => Given.Program(0, 0, (program, x, _) =>
    {
        var here = program.Function.At<Rational>(x);
        var jet = here.Jet(order: 3);
        var expected = from order in Enumerable.Range(1, 3)
                       from indices in Indices(x.Length, order)
                       where indices.SequenceEqual(indices.Order()) && jet.Partial(indices) != 0
                       select (string.Concat(indices), jet.Partial(indices));
        return here.Derivatives(3).NonZeros.Select(entry => (string.Concat(entry.Variables), entry.Derivative)).SequenceEqual(expected);
    });

    [Property]
    public Property The_Hessian_by_columns_comes_with_the_value_and_the_gradient() => Given.Program(0, 0, (program, x, _) =>
    {
        var here = program.Function.At<Rational>(x);
        var columns = here.HessianByColumns();
        return AreSecondOrder(here.Jet(order: 2), columns.Value, columns.Gradient, columns.Hessian);
    });

    [Property]
    public Property The_trace_of_MH_comes_with_its_gradient_and_all_lower_partials() => Given.Program(4, 4, (program, x, rows) =>
    {
        var (here, matrix) = (program.Function.At<Rational>(x), new Rational[x.Length, x.Length]);
        var (jet, expected) = (here.Jet(order: 3), Ring.Of(x.Length, 1).Constant(Rational.Zero));
        foreach (var (i, j) in Indices(x.Length, 2).Select(pair => (pair[0], pair[1])))
            expected += (matrix[i, j] = rows[i][j]) * jet.Differentiate(j).Differentiate(i);
        var trace = here.HessianTrace(matrix);
        return trace.Value == expected.Value && trace.Gradient.SequenceEqual(expected.Gradient())
            && AreSecondOrder(jet, trace.Adjuncts.Value, trace.Adjuncts.Gradient, trace.Adjuncts.Hessian);
    });

    // With two outputs and up to four variables, the Jacobian is taken both by columns and by rows.
    [Property]
    public Property The_Jacobian_and_its_two_products_are_the_linear_terms() => Given.Program(3, 3, (program, x, vectors) =>
    {
        var (here, v, w) = (program.Map.At<Rational>(x), vectors[0], new[] { vectors[1][0], vectors[2][0] });
        var jets = here.Jet(order: 1);
        return here.Value.SequenceEqual(jets.Target)
            && here.Jacobian().Cast<Rational>().SequenceEqual(jets.SelectMany(jet => jet.Gradient()))
            && here.JacobianVector(v).SequenceEqual(jets.Select(jet => jet.Along(v).Value))
            && here.VectorJacobian(w).SequenceEqual((w[0] * jets[0] + w[1] * jets[1]).Gradient())
            && here[1].Gradient().SequenceEqual(jets[1].Gradient());
    }, outputs: 2);

    [Property]
    public Property A_program_pushes_and_pulls_as_its_jet_does() => Given.Program(1, 3, (program, x, along) =>
    {
        var here = program.Map.At<Rational>(x);
        var (jet, velocity) = (here.Jet(along.Length), Velocity.Along<Rational>(x, along));
        var covelocity = Covelocity.Of(Smooth.Map(2, y => [y[0] * y[0] * y[1]]).At<Rational>(here.Value).Jet(along.Length));
        return here.Pushforward(velocity) == velocity.Pushforward(jet)
            && velocity.Pair(here.Pullback(covelocity)) == here.Pushforward(velocity).Pair(covelocity);
    }, outputs: 2);

    private static IEnumerable<int[]> Subsets(int count) =>
        Indices(2, count).Select(chosen => Enumerable.Range(0, count).Where(d => chosen[d] == 1).ToArray());

    private static bool AreSecondOrder(Jet<Rational> jet, Rational value, Rational[] gradient, Rational[,] hessian) =>
        value == jet.Value && gradient.SequenceEqual(jet.Gradient())
        && hessian.Cast<Rational>().SequenceEqual(Indices(gradient.Length, 2).Select(pair => jet.Partial(pair)));
}
