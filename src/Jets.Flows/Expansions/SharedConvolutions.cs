namespace Jets.Flows;

/// <summary>
/// Records the convolutions of a Taylor network so that they share their work, however unlike its nodes are. Their
/// <see cref="InnerSums"/> come first, for a few degrees at once, and then the nodes add the outermost terms in turn.
/// </summary>
/// <param name="recorder">That of the network.</param>
/// <param name="hasIdleLanes">False where the lanes hold trajectories, and so the convolutions share only their loads.</param>
internal sealed class SharedConvolutions(Recorder recorder, bool hasIdleLanes)
{
    /// <summary>By this degree it shows which convolutions have all their terms.</summary>
    private const int CountedDegree = 3;

    /// <summary>The lanes of a register that every processor with vectors of doubles is likely to have.</summary>
    private const int Width = 4;

    /// <summary>The work of a vector of squares, beside that of any other.</summary>
    private const double CostOfSquares = 0.6;

    private readonly List<Factors> _factors = [];
    private readonly HashSet<Factors> _counted = [];
    private Dictionary<Factors, (InnerSums Sums, int Lane)>? _homes;

    /// <summary>Below this degree there are too few inner terms to pay for moving them.</summary>
    private int FirstDegree => hasIdleLanes && _factors.Count <= Width ? 6 : 4;

    /// <summary>
    /// The lanes wait for the single numbers that fill them, once for this many degrees. More leave more terms to the nodes.
    /// It must not pass the first degree, or a term would have two new factors.
    /// </summary>
    private int DegreesAtOnce => hasIdleLanes && _factors.Count > 2 ? 2 : 3;

    /// <inheritdoc cref="Convolver{T}"/>
    public Expr Add(Expr sum, Graded<Expr> a, Graded<Expr> b, int degree)
    {
        var low = Math.Max(a.Lowest, degree - b.Highest);
        var high = Math.Min(a.Highest, degree - b.Lowest);
        var isFull = low <= 1 && high >= degree - 1;
        var (x, y) = (a.Coefficients, b.Coefficients);
        var factors = new Factors(x, y);
        if (isFull && degree == CountedDegree && _counted.Add(factors))
            _factors.Add(factors);
        if (!isFull || degree < FirstDegree || !(_homes ??= Arrange()).TryGetValue(factors, out var home))
            return Convolution.AddOneVariable(sum, a, b, degree);

        var known = degree - (degree - FirstDegree) % DegreesAtOnce;
        var total = sum + home.Sums.Of(home.Lane, degree, known, DegreesAtOnce);
        for (var newer = known; newer <= degree; newer++)
        {
            var older = degree - newer;
            if (older >= low)
                total = Scalar.MultiplyAdd(a == b ? x[older] + x[older] : x[older], y[newer], total);
            if (newer <= high && a != b)
                total = Scalar.MultiplyAdd(x[newer], y[older], total);
        }

        return total;
    }

    private static int Vectors(List<Factors> lanes) => (lanes.Count + Width - 1) / Width;

    private Dictionary<Factors, (InnerSums, int)> Arrange()
    {
        var homes = new Dictionary<Factors, (InnerSums, int)>();
        foreach (var lanes in Groups())
        {
            var inner = new InnerSums(recorder, lanes);
            for (var lane = 0; lane < lanes.Count; lane++)
                homes[lanes[lane]] = (inner, lane);
        }

        return homes;
    }

    /// <summary>Squares have half the terms, so they go apart where that takes no more registers.</summary>
    private List<List<Factors>> Groups()
    {
        if (!hasIdleLanes)
            return _factors.ConvertAll(factors => (List<Factors>)[factors]);
        var squares = _factors.FindAll(factors => factors.AreSame);
        var others = _factors.FindAll(factors => !factors.AreSame);
        return Vectors(others) + CostOfSquares * Vectors(squares) < Vectors(_factors) ? [others, squares] : [_factors];
    }
}
