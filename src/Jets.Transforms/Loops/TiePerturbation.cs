namespace Jets.Transforms;

/// <summary>
/// Settles the ties of a program whose loops are too long to unroll. The program is run at the point and at a neighbour of it, side by
/// side, and a tied kink takes the side that it has there. Those sides hold together, since the neighbour is on a piece.
/// </summary>
internal sealed class TiePerturbation
{
    /// <summary>The neighbour lies this power of two away: above most rounding, and seldom across another kink.</summary>
    private const int NudgeExponent = -30;

    private readonly Graph _graph;
    private readonly int _order;
    private readonly Expr[] _here;
    private readonly Expr[] _beside;

    // 1 where the kinks take the sides opposite to the neighbour's, since a jump or a guard, which cannot give way, is on that side.
    private Expr _isMirrored;

    private TiePerturbation(Graph graph, int order, Expr isMirrored)
    {
        _graph = graph;
        _order = order;
        _here = new Expr[graph.Count];
        _beside = new Expr[graph.Count];
        _isMirrored = isMirrored;
    }

    /// <summary>The same function, with the <see cref="Neighbour"/> as further parameters.</summary>
    public static Graph Of(Graph graph, int variables, int order)
    {
        var rooted = Subprogram.Expanded(graph, order, keepsLoops: true);
        return Recorder.Record(graph.Inputs + variables, x => new TiePerturbation(rooted, order, isMirrored: 0)
            .Outputs(x[..graph.Inputs], [.. x[graph.Inputs..], .. x[variables..graph.Inputs]]).Here);
    }

    public static T[] Neighbour<T>(ReadOnlySpan<T> point) where T : IFloatingPointIeee754<T> =>
    [
        .. point.ToArray().Select((x, i) =>
            x + (T.IsZero(x) ? T.One : T.Abs(x)) * T.CreateChecked(Math.ScaleB(GeneralPosition.At(i), NudgeExponent))),
    ];

    public static InvalidOperationException NoNeighbour(int mostUnrolled) => new(
        "The point is on several ties of a loop, and rounding keeps the points next to it on them too. Their sides cannot be settled "
        + $"past {mostUnrolled} operations. Move the point off the ties, or centre the data that the variables are added to.");

    /// <summary>The inequalities, and the comparisons that do more than choose a branch. A tie of those is a part of the value.</summary>
    private IEnumerable<(int Larger, int Smaller)> Jumps(int[] uses)
    {
        var nodes = _graph.EachNode;
        var choosers = nodes.Where(node => node.Op == Op.Select).Select(node => Kink.LessOf(_graph, node.A)).ToHashSet();
        var steps = nodes.Where((node, n) => node.Op == Op.Less && uses[n] > 0 && !choosers.Contains(n)).Select(less => (less.A, less.B));
        var guards = _graph.Guards.Where(guard => guard.Comparison != Comparison.Equal)
            .Select(guard => guard.Comparison == Comparison.Less ? (guard.Left, guard.Right) : (guard.Right, guard.Left));
        var pairs = steps.Concat(guards).ToList();
        return pairs.Except(pairs.Select(pair => (pair.Item2, pair.Item1)));
    }

    /// <summary>Looks at the jumps. Their values do not depend on sides, so they can be found first.</summary>
    private void Mirror(int[] uses, Expr[] here, Expr[] beside)
    {
        int[] compared = [.. Jumps(uses).SelectMany(jump => new[] { jump.Larger, jump.Smaller })];
        if (compared.Length == 0)
            return;
        var own = Subprogram.Replay(_graph.Giving(compared), here, (call, operands) => call.Call(operands));
        var other = Subprogram.Replay(_graph.Giving(compared), beside, (call, operands) => call.Call(operands));
        for (var at = 0; at < compared.Length; at += 2)
        {
            var isCrossed = Piecewise.Equal(own[at], own[at + 1]) * Piecewise.Less(other[at], other[at + 1]);
            _isMirrored = Piecewise.Select(Truth.Holds(isCrossed), 1, _isMirrored);
        }
    }

    private (Expr[] Here, Expr[] Beside) Outputs(Expr[] here, Expr[] beside)
    {
        var uses = _graph.CountUses();
        Mirror(uses, here, beside);
        for (var n = 0; n < _graph.Count; n++)
        {
            var node = _graph.Nodes[n];
            if (uses[n] == 0 && node.Op != Op.Input)
                continue;
            if (node.Op == Op.Call && _graph.Table[node.C] is Loop loop)
            {
                Run(loop, n);
                continue;
            }

            _beside[n] = Evaluation.At<Expr>(n, _graph.Nodes, _graph.Table, beside, _beside);
            _here[n] = Resolved(node) ?? Evaluation.At<Expr>(n, _graph.Nodes, _graph.Table, here, _here);
        }

        return (Array.ConvertAll(_graph.Outputs, n => _here[n]), Array.ConvertAll(_graph.Outputs, n => _beside[n]));
    }

    private Expr? Resolved(in Node node)
    {
        if (node.Op == Op.Abs)
        {
            var x = _here[node.A];
            var isNegative = Side(Piecewise.Equal(x, 0), Piecewise.Less(_beside[node.A], 0), Piecewise.Less(x, 0));
            return Piecewise.Select(isNegative, 0 - x, x);
        }

        if (node.Op != Op.Select || Kink.LessOf(_graph, node.A) is not { } chooser)
            return null;
        var less = _graph.Nodes[chooser];
        var isFree = Piecewise.Equal(_here[less.A], _here[less.B]) * Piecewise.Equal(_here[node.B], _here[node.C]);
        return Piecewise.Select(Side(isFree, _beside[node.A], _here[node.A]), _here[node.B], _here[node.C]);
    }

    private Expr Side(Expr isFree, Expr beside, Expr own)
    {
        var side = Truth.Holds(beside);
        return Piecewise.Select(Truth.Holds(isFree), Piecewise.Select(_isMirrored, 1 - side, side), own);
    }

    /// <summary>One loop for both points. Each row gives its outputs here, and then those beside.</summary>
    private void Run(Loop loop, int call)
    {
        var body = loop.Body;
        var graph = Subprogram.Expanded(body.Graph, _order);
        var operands = Calls.Operands(_graph.Nodes, _graph.Nodes[call]);
        var here = Array.ConvertAll(operands, n => _here[n]);
        var beside = Array.ConvertAll(operands, n => _beside[n]);
        var results = Loop.Of(loop.Kind, loop.Rows, [.. here[..body.States], .. beside[..body.States]], (state, row) =>
        {
            var perturbation = new TiePerturbation(graph, _order, _isMirrored);
            var outputs = perturbation.Outputs(Inputs(state[..body.States], here), Inputs(state[body.States..], beside));
            return [.. outputs.Here, .. outputs.Beside];

            Expr[] Inputs(Expr[] own, Expr[] outside)
            {
                Expr[] inputs = [.. own, .. outside[body.States..body.FirstPick], .. new Expr[body.Lists.Length], .. row];
                body.FillPicks(inputs, outside);
                return inputs;
            }
        });
        for (var k = 0; k < loop.Results; k++)
        {
            var place = k / body.Outputs * body.Outputs + k;
            _here[call + 1 + k] = results[place];
            _beside[call + 1 + k] = results[place + body.Outputs];
        }
    }
}
