namespace Jets.Flows;

/// <summary>
/// The variables of the flow's jet. The state becomes a jet in them, and its coefficients obey equations of their own,
/// which the general algebra writes when it runs on expressions. They are solved with the rest, and so under the same control.
/// </summary>
/// <param name="Ring">The ring of the jet.</param>
/// <param name="Inputs">For each variable, the input of the recording that it is: a state or a parameter.</param>
internal sealed record Variations(Ring Ring, int[] Inputs)
{
    /// <summary>Each is a convolution in every step, and holds a series in memory.</summary>
    public const double MostProducts = 1e6;

    public bool Equals(Variations? other) => other is not null && Ring == other.Ring && Inputs.AsSpan().SequenceEqual(other.Inputs);

    public override int GetHashCode() => Ring.GetHashCode();

    /// <summary>The coefficients of a state, monomial by monomial.</summary>
    public T[] Flatten<T>(ReadOnlySpan<Jet<T>> state) where T : INumberBase<T>
    {
        var flat = new T[state.Length * Ring.Size];
        for (var at = 0; at < flat.Length; at++)
            flat[at] = state[at % state.Length].Terms[at / state.Length];
        return flat;
    }

    public Jet<T>[] Jets<T>(T[] flat) where T : INumberBase<T>
    {
        var size = flat.Length / Ring.Size;
        return [.. Enumerable.Range(0, size)
            .Select(i => Ring.FromCoefficients<T>([.. flat.Skip(i).Chunk(size).Select(block => block[0])]))];
    }

    /// <summary>The state with its sensitivities, at the inputs of a recording.</summary>
    public T[] Start<T>(T[] point, int size) where T : INumberBase<T> => Flatten<T>(Seed(point).AsSpan(0, size));

    /// <summary>A flow with NaN for every derivative by some of the variables.</summary>
    public Jet<T>[] Without<T>(int[] undefined, Jet<T>[] flow) where T : IFloatingPointIeee754<T>
    {
        return undefined.Length == 0 ? flow : Array.ConvertAll(flow, jet => Ring.FromCoefficients<T>([.. jet.Terms.Select(Term)]));

        T Term(T term, int monomial) => Array.Exists(undefined, variable => Ring.Powers(monomial)[variable] > 0) ? T.NaN : term;
    }

    /// <summary>For each monomial, its value where every variable is as large as it is at the start, or 1 if it is 0 there.</summary>
    public T[] Sizes<T>(T[] point) where T : INumberBase<T> =>
    [
        .. Enumerable.Range(0, Ring.Size).Select(monomial => Ring.Powers(monomial)
            .SelectMany((power, variable) => Enumerable.Repeat(point[Inputs[variable]], power))
            .Aggregate(T.One, (size, value) => T.IsZero(value) ? size : size * T.Abs(value))),
    ];

    /// <summary>The jet of each input of a recording at the start: a variable if it is one, and else a constant.</summary>
    public Jet<T>[] Seed<T>(T[] point) where T : INumberBase<T> =>
        [.. point.Select(
            (value, input) => Array.IndexOf(Inputs, input) is >= 0 and var v ? Ring.Variable(v, value) : Ring.Constant(value))];

    /// <summary>
    /// The field with the coefficients for states. Its first <paramref name="recordedInputs"/> are those of the recording.
    /// </summary>
    public Graph Extend(Graph field, int size, int recordedInputs)
    {
        RequireRoom(field, size);
        var states = size * Ring.Size;
        return Recorder.Record(field.Inputs - size + states, inputs =>
        {
            Expr[] point = [.. inputs[..size], .. inputs[states..]];
            int[] held = [.. Enumerable.Range(size + 1, recordedInputs - size - 1).Except(Inputs)];
            var trace = new Trace<Expr>(field.Giving(field.Outputs[..size]), point, recordedInputs, isFinal: true, held);
            var slopes = JetEvaluation.Outputs(trace, Ring, [.. Jets(inputs[..states]), .. Seed(point[..recordedInputs])[size..]]);
            return [.. Flatten<Expr>(slopes), .. field.Outputs[size..].Select(output => trace.Values[output])];
        });
    }

    private void RequireRoom(Graph field, int size)
    {
        // A product of jets in k variables has as many terms as a jet in 2k.
        var pairs = Enumerable.Range(1, Ring.Order).Aggregate(1.0, (count, r) => count * (2 * Ring.Variables + r) / r);
        var products = (double)size * Ring.Size + field.EachNode.Sum(node => node.Op switch
        {
            Op.Multiply when field.Nodes[node.A].Op == Op.Constant || field.Nodes[node.B].Op == Op.Constant => Ring.Size,
            Op.Multiply or Op.Divide => pairs,
            Op.Apply or Op.ApplyBinary => 2 * pairs,
            _ => 0,
        });
        if (products > MostProducts)
        {
            throw new InvalidOperationException(
                $"Sensitivities of order {Ring.Order} in {Ring.Variables} variables take about {products:G2} products in this system, "
                + $"past the limit of {MostProducts:G2}. Lower the order, or ask for fewer variables.");
        }
    }
}
