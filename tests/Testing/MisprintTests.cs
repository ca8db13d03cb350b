using FsCheck;
using Jets.Testing;

namespace Jets.Tests.Testing;

public class MisprintTests
{
    public static TheoryData<Misprint> Misprints => [.. Enum.GetValues<Misprint>().Where(misprint => misprint != Misprint.None)];

    [Theory]
    [MemberData(nameof(Misprints))]
    public void A_rule_fails_as_printed_and_holds_as_corrected(Misprint misprint)
    {
        LawRun.Fails(LawThatShows(misprint, new PaperSweeps(misprint)));
        LawRun.Holds(LawThatShows(misprint, new PaperSweeps(Misprint.None)));
    }

    private static Property LawThatShows(Misprint misprint, PaperSweeps sweeps)
    {
        var laws = KernelLaws.For(PaperSweeps.Function).On(-2, 2);
        return misprint switch
        {
            Misprint.HalfOnTheMixedCoordinate or Misprint.SecondPartialsTakeVTwice =>
                laws.DirectionalDerivative(2, sweeps.SecondDerivative),
            Misprint.CovelocityOfTheWrongComponent or Misprint.PointStartsAtZero or Misprint.IdentityHasJacobianZero =>
                laws.Hessian(sweeps.Hessian),
            Misprint.ReverseLoopMissesTheFirstNode => laws.Gradient(sweeps.Gradient),
            Misprint.ProductReturnsEpsilon => laws.HessianVector(sweeps.HessianVector),
            _ => laws.ThirdContraction(sweeps.ThirdContraction),
        };
    }
}
