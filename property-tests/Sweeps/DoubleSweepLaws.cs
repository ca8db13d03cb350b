using FsCheck;
using FsCheck.Fluent;
using FsCheck.Xunit;
using Jets.Testing;

namespace Jets.PropertyTests;

/// <summary>Elementary functions have no rational values, so here the sweeps run in double against the algebra in double-double.</summary>
[Properties(Replay = Given.Seed, QuietOnSuccess = true)]
public class DoubleSweepLaws
{
    [Property]
    public Property Every_mode_is_the_algebra_rounded() => Prop.ForAll(Generators.Programs(3, ProgramFeatures.All), program =>
    {
        var (f, laws) = (program.Function, KernelLaws.For(program.Function).On(-2, 2));
        return Rounded.Hold(
            points: 4,
            laws.Gradient((x, g) => f.At(x).Gradient().CopyTo(g)),
            laws.Hessian((x, h) => f.At(x).Hessian().ToDense(2).CopyTo(h)),
            laws.DirectionalDerivative(order: 4, (x, along) => f.At(x).Along(along).Derivative()),
            laws.DirectionalGradient(order: 2, (x, along, g) => f.At(x).Along(along).Gradient().CopyTo(g)));
    });

    [Property(MaxTest = 40)]
    public Property The_general_form_is_the_algebra_rounded() => Prop.ForAll(Generators.Programs(3, ProgramFeatures.All), program =>
    {
        var (f, laws) = (program.Function, KernelLaws.For(program.Function).On(-2, 2));
        return Rounded.Hold(
            points: 3,
            laws.Hessian((x, h) => f.At(x).InGeneralForm().Hessian().ToDense(2).CopyTo(h)),
            laws.HessianVector((x, v, product) => f.At(x).InGeneralForm().Along(v).Gradient().CopyTo(product)));
    });
}
