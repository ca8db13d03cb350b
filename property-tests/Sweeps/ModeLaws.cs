using FsCheck;
using FsCheck.Xunit;
using Jets.Transforms;
using static Jets.PropertyTests.Schoolbook;

namespace Jets.PropertyTests;

/// <summary>The modes, the two forms and nested differentiation agree with one another, exactly.</summary>
[Properties(Replay = Given.Seed, QuietOnSuccess = true)]
public class ModeLaws
{
    [Property]
    public Property Forward_mixed_and_reverse_agree_up_to_order_five() => Given.Program(1, 5, (program, x, along) =>
    {
        var here = program.Function.At<Rational>(x);
        var forward = here.Along(along).Derivative();
        return forward == Contracted(here.Along(along[1..]).Gradient(), along[..1])
            && forward == Contracted(here.Derivatives(along.Length).ToDense(along.Length), along);
    });

    [Property]
    public Property A_reverse_sweep_over_a_forward_one_agrees_with_forward_alone() => Given.Program(2, 5, (program, x, along) =>
    {
        var here = program.Function.At<Rational>(x);
        return Contracted(here.Along(along[2..]).Derivatives(order: 2).ToDense(2), along[..2]) == here.Along(along).Derivative();
    });

    [Property]
    public Property The_general_form_pushes_forward_as_the_local_form_does() => Given.Program(0, 3, (program, x, along) =>
        program.Function.At<Rational>(x) is var here && here.InGeneralForm().Along(along).Derivative() == here.Along(along).Derivative());

    [Property]
    public Property The_general_form_pulls_back_as_the_local_form_does() => Given.Program(0, 3, (program, x, along) =>
    {
        var here = program.Function.At<Rational>(x);
        var (general, local) = (here.InGeneralForm().Derivatives(along.Length), here.Derivatives(along.Length));
        return Enumerable.Range(0, along.Length + 1).All(order => general.ToDense(order).SequenceEqual(local.ToDense(order)));
    });

    [Property]
    public Property The_general_form_contracts_as_the_local_form_does() => Given.Program(0, 2, (program, x, along) =>
    {
        var here = program.Function.At<Rational>(x);
        var (general, local) = (here.InGeneralForm().Along(along), here.Along(along));
        return Enumerable.Range(0, along.Length + 1).Select(count => Enumerable.Range(0, count).ToArray()).All(subset =>
            general.Only(subset).Gradient().SequenceEqual(local.Only(subset).Gradient())
            && general.Only(subset).Derivative() == local.Only(subset).Derivative());
    });

    // On expressions a sweep cannot know which side of a kink is taken. These are also the graphs that get compiled.
    [Property]
    public Property A_recorded_mixed_sweep_can_be_differentiated_again() => Given.Program(0, 2, (program, x, along) =>
    {
        var nested = Smooth.Map(x.Length, y => program.Function.At<Expr>(y).Along(Constants(along)).Gradient());
        var jet = program.Function.At<Rational>(x).Jet(along.Length + 2).Along(along);
        return nested.At<Rational>(x).Jet(order: 1).SequenceEqual(x.Select((_, i) => jet.Differentiate(i)));
    });

    [Property]
    public Property A_recorded_reverse_sweep_gives_the_same_partials() => Given.Program(1, 3, (program, x, along) =>
        Smooth.Map(x.Length, y => program.Function.At<Expr>(y).Derivatives(along.Length).ToDense(along.Length)).At<Rational>(x).Value
            .SequenceEqual(program.Function.At<Rational>(x).Derivatives(along.Length).ToDense(along.Length)));

    [Property]
    public Property A_recorded_jet_has_the_same_coefficients() => Given.Program(0, 0, (program, x, _) =>
        Smooth.Map(x.Length, y => [.. program.Function.At<Expr>(y).Jet(order: 2).Coefficients]).At<Rational>(x).Value
            .SequenceEqual(program.Function.At<Rational>(x).Jet(order: 2).Coefficients));

    private static Expr[][] Constants(Rational[][] vectors) =>
        Array.ConvertAll(vectors, vector => Array.ConvertAll(vector, entry => (Expr)entry));

    /// <summary>A full array in row-major order, with each index summed against a vector.</summary>
    private static Rational Contracted(Rational[] array, Rational[][] vectors) => Indices(vectors[0].Length, vectors.Length).Zip(array)
        .Sum(entry => vectors.Zip(entry.First).Aggregate(entry.Second, (term, pair) => term * pair.First[pair.Second]));
}
