namespace Jets.Testing;

/// <summary>
/// The algebra with a small random error in every input, operand and result, as rounding makes one. How far an entry
/// moves is its conditioning. A bound that adds absolute values instead would grow exponentially along a loop
/// that is in fact stable, and let a wrong kernel hide there.
/// </summary>
internal sealed class ShakenOracle : DisturbedOracle
{
    /// <summary>2⁻⁷⁰: small enough to act linearly, and far above the rounding of double-double.</summary>
    private const double Amplitude = 8.470329472543003e-22;

    private readonly DoubleDouble[] _exact;

    public ShakenOracle(Trace<DoubleDouble> exact, int run)
        : base(new Trace<DoubleDouble>(exact.Graph, exact.Inputs(), exact.Variables), run)
    {
        _exact = exact.Values;
        Span<DoubleDouble> operands = stackalloc DoubleDouble[3];
        foreach (var (n, node) in Trace.Graph.EachNode.Index())
        {
            if (IsExact(n))
                continue;
            for (var i = 0; i < node.Operands.Length; i++)
                operands[i] = Read(node.Operands[i]);
            var entry = node.UsesTable ? Trace.Graph.Table[node.C] : null;
            var value = node.Operands.IsEmpty ? _exact[n] : Evaluation.Of<DoubleDouble>(node.Op, entry, operands);

            // On the edge of a domain, as in acos 1, an error can lead outside.
            Trace.Values[n] = Shake(DoubleDouble.IsFinite(value) ? value : _exact[n]);
        }
    }

    /// <summary>The move of a number for each unit of relative error in the operations.</summary>
    public static double Sensitivity(DoubleDouble shaken, DoubleDouble exact) =>
        Math.Abs((shaken - exact).Hi) / Amplitude is var ratio && !double.IsNaN(ratio) ? ratio : 0;

    public double Sensitivity(int node) => Sensitivity(Trace.Values[node], _exact[node]);

    /// <summary>The errors of a sum's terms all lean one way, so that they come to the size of the largest partial sum.</summary>
    public override void Add(ref DoubleDouble sum, DoubleDouble term) => sum += term + Amplitude * Math.Abs(term.Hi);

    protected override Jet<DoubleDouble> Read(Jet<DoubleDouble> jet) => jet.Map(Shake);

    protected override DoubleDouble Read(int node) => IsExact(node) ? _exact[node] : Shake(Trace.Values[node]);

    /// <summary>Whole constants, such as exponents and the outcomes of comparisons, are never rounded.</summary>
    private bool IsExact(int node) => Trace.Varies[node] == Gate.Shut && DoubleDouble.IsInteger(_exact[node]);

    private DoubleDouble Shake(DoubleDouble x) => Disturb(x, Amplitude);
}
