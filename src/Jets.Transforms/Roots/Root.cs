namespace Jets.Transforms;

/// <summary>
/// The z for which F(z, c) = 0. Its operands are a guess and then c. Newton's method finds it on numbers; and the same method, recorded
/// from the root itself, gives its derivatives, since each step doubles the number of orders that are right.
/// </summary>
internal sealed class Root : Subprogram
{
    /// <summary>A recorded step takes the cube of this in operations.</summary>
    public const int MostUnknowns = 64;

    private readonly Graph _residuals;
    private readonly Newton _newton;

    private Root(Graph residuals)
    {
        _residuals = residuals;
        _newton = new Newton(residuals);
    }

    /// <summary>The root; and for several unknowns, the inverse of ∂F/∂z there, which stands in for pivoting.</summary>
    public override int Results => Unknowns == 1 ? 1 : Unknowns + Unknowns * Unknowns;

    private int Unknowns => _residuals.Outputs.Length;

    public static Expr[] Of(Func<Expr[], Expr[]> residuals, ReadOnlySpan<Expr> guess)
    {
        var unknowns = guess.Length;
        if (unknowns is 0 or > MostUnknowns)
            throw new ArgumentException($"The guess has length {unknowns}, but a root has from 1 to {MostUnknowns} unknowns.");
        var paths = new PathMerging("The equation of a root");
        var recorder = paths.NewRecorder(unknowns);
        var open = recorder.Run(z => paths.Outputs(() => UserLambda.Call((x, _) => residuals(x), [.. z], [], "guess")));
        Require.Length(open.Outputs.Length, unknowns, "The list of equations", "the unknowns number");
        var closed = Recorder.Record(unknowns + recorder.Captures.Count, x => Replay(open, x, (call, operands) => call.Call(operands)));
        return new Root(closed).Call([.. guess, .. recorder.Captures])[..unknowns];
    }

    public override Expr[] Expand(Expr[] operands, int order)
    {
        var results = Call(operands);
        var z = results[..Unknowns];
        var residuals = Expanded(_residuals, order + 1);
        for (var right = 0; right < order; right = 2 * right + 1)
        {
            var trace = new Trace<Expr>(residuals, [.. z, .. operands[Unknowns..]], Unknowns);
            z = [.. z.Zip(Step(trace, results), (value, step) => value - step)];
        }

        // In the first step z is a constant. At the last it moves, so a kink of the equations shows there as one of the program.
        if (order > 0 && residuals.EachNode.Any(node => node.Op is Op.Less or Op.Abs or Op.Floor or Op.Mod))
        {
            var last = Evaluation.Outputs<Expr>(residuals, [.. z, .. operands[Unknowns..]]).Aggregate((a, b) => a + b);
            var nothing = SignedZero.Function.Of(last, -last);
            z = Array.ConvertAll(z, value => value + nothing);
        }

        return [.. z, .. results[Unknowns..]];
    }

    public override bool Equals(object? obj) => obj is Root other && _residuals.IsSameAs(other._residuals);

    public override int GetHashCode() => _residuals.Fingerprint();

    public override string ToString() => "root";

    protected override void Compute<T>(ReadOnlySpan<T> operands, Span<T> results) => _newton.Solve(operands, results);

    /// <summary>J⁻¹F. With the inverse P at the root, PJ is the identity there, so (PJ)⁻¹PF needs no pivot to be chosen.</summary>
    private Expr[] Step(Trace<Expr> trace, Expr[] root)
    {
        var m = Unknowns;
        var inverse = root[m..];
        var jacobian = ColumnSweeps.Jacobian(trace);

        // Where there is no root, z − z is NaN, and so are the slopes even of a linear equation.
        if (m == 1)
            return [trace.Output(0) / (jacobian[0] + (root[0] - root[0]))];
        var rows = new Expr[m * (m + 1)];
        for (var i = 0; i < m; i++)
        {
            for (var j = 0; j <= m; j++)
            {
                for (var k = 0; k < m; k++)
                    rows[i * (m + 1) + j] += Scalar.Times(inverse[i * m + k], j < m ? jacobian[k * m + j] : trace.Output(k));
            }
        }

        GaussJordan.Reduce<Expr>(rows, m);
        return [.. rows.Chunk(m + 1).Select(row => row[m])];
    }
}
