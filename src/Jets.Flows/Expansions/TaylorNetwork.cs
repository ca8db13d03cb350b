namespace Jets.Flows;

/// <summary>
/// The Taylor recurrence of y′ = f(y, t): y[k+1] = f[k]·unit/(k + 1), where degree k of f needs only degrees up to k of y.
/// On numbers it is the interpreted path. On expressions it leaves the straight-line code of the compiled one.
/// </summary>
internal sealed class TaylorNetwork<T> where T : IFloatingPointIeee754<T>
{
    private readonly Network<T> _network;
    private readonly Series<T>[] _inputs;
    private readonly Series<T>[] _outputs;
    private readonly int _states;

    // In compiled code a slope's minus sign goes into the constant factor, where it costs nothing.
    private readonly bool[] _isNegated;

    /// <summary>The field's inputs are the states, the time and constants. Its outputs are the slopes, and then anything else.</summary>
    public TaylorNetwork(
        Graph field, int states, int order, Func<Node, Series<T>[], Series<T>?>? acrossLanes = null, Convolver<T>? convolver = null)
    {
        _network = new Network<T>(Ring.Of(1, order)) { Convolver = convolver };
        _states = states;
        var series = new Series<T>[field.Count];
        var uses = field.CountUses();
        for (var n = 0; n < series.Length; n++)
        {
            if (n < field.Inputs)
                series[n] = _network.Given(n < states ? order : n == states ? 1 : 0);
            else if (uses[n] > 0 && field.Nodes[n].Op == Op.Call)
                Call(field, n, series);
            else if (uses[n] > 0 && field.Nodes[n].Op is < Op.Join or > Op.Result)
                series[n] = acrossLanes?.Invoke(field.Nodes[n], series) ?? Of(field.Nodes[n], field.Table, series);
        }

        _inputs = series[..field.Inputs];
        _outputs = new Series<T>[field.Outputs.Length];
        _isNegated = new bool[states];
        for (var i = 0; i < _outputs.Length; i++)
        {
            var output = field.Outputs[i];
            if (Scalar.IsSymbolic<T>() && i < states && field.Nodes[output].Op == Op.Negate)
            {
                output = field.Nodes[output].A;
                _isNegated[i] = true;
            }

            _outputs[i] = series[output];
        }
    }

    /// <summary>A coefficient of a state, or past the states, of another output.</summary>
    public T this[int degree, int column] => (column < _states ? _inputs : _outputs)[column].Term(degree, degree);

    /// <summary>Expands in powers of (t − t₀)/unit.</summary>
    public void Run(ReadOnlySpan<T> inputs, T unit)
    {
        var order = _network.Ring.Order;
        for (var i = 0; i < _inputs.Length; i++)
            _inputs[i].Terms[0] = inputs[i];
        if (order > 0)
            _inputs[_states].Terms[1] = unit;
        for (var k = 0; k < order; k++)
        {
            _network.Advance(k);
            var next = Scalar.Whole<T>(k + 1);
            var (forth, back) = Scalar.IsSymbolic<T>() ? (Scalar.Over(unit, next), Scalar.Over(unit, -next)) : (unit, unit);
            for (var i = 0; i < _states; i++)
            {
                // Compiled code waits for one product here, where numbers can afford the exact division.
                var product = Scalar.Times(_outputs[i].Term(k, k), _isNegated[i] ? back : forth);
                _inputs[i].Terms[k + 1] = Scalar.IsSymbolic<T>() ? product : product / next;
            }
        }

        if (_outputs.Length > _states)
            _network.Advance(order);
    }

    /// <summary>The results of an expanded call are constants, which the operations after it correct.</summary>
    private static void Call(Graph field, int call, Series<T>[] series)
    {
        var subprogram = (ISubprogram)field.Table[field.Nodes[call].C];
        var operands = Array.ConvertAll(Calls.Operands(field.Nodes, field.Nodes[call]), operand => series[operand]);
        var results = new T[subprogram.Results];
        var evaluated = operands[0].AtPoint(_ =>
        {
            subprogram.Evaluate<T>(Array.ConvertAll(operands, operand => operand.Terms[0]), results);
            return T.Zero;
        });
        foreach (var (i, result) in field.EachNode.Skip(call + 1).TakeWhile(node => node.Op == Op.Result).Index())
            series[call + 1 + i] = evaluated.AtPoint(_ => results[result.B]);
    }

    private Series<T> Of(in Node node, object[] table, Series<T>[] series)
    {
        if (node.Op == Op.Constant)
            return _network.Constant(Evaluation.Constant<T>(node, table));
        var (a, b) = (series[node.A], series[node.Operands.Length > 1 ? node.B : node.A]);
        return node.Op switch
        {
            Op.Add => a + b,
            Op.Subtract => a - b,
            Op.Multiply => a * b,
            Op.Divide => a / b,
            Op.Negate => -a,
            Op.Abs => _network.Add(new Selection<T>(a.AtPoint(x => Piecewise.Less(x, T.Zero)), -a, a)),
            Op.Floor => a.AtPoint(T.Floor),
            Op.Mod => (a - b * a.AtPoint(b, Piecewise.Periods)).WithValue(a.AtPoint(b, Piecewise.Mod)),
            Op.Less => a.AtPoint(b, Piecewise.Less),
            Op.Select => _network.Add(new Selection<T>(a, b, series[node.C])),
            Op.Apply => ((Primitive)table[node.C]).Of(a),
            _ => ((BinaryPrimitive)table[node.C]).Of(a, b),
        };
    }
}
