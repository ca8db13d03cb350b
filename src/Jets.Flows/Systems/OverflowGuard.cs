namespace Jets.Flows;

/// <summary>
/// Far out in its tail 1/(1 + eᵘ) is 0, but its series and its partials are ∞/∞. This pass makes such a node the constant 0 there.
/// </summary>
internal static class OverflowGuard
{
    /// <summary>The terms of an operand this large overflow in their turn.</summary>
    private const double Huge = 1e290;

    public static Graph Of<T>(Graph field, int time) where T : IFloatingPointIeee754<T>
    {
        var traits = NodeTraits.Of(field, time);
        var hasRangeOfDouble = T.IsInfinity(Huge * T.CreateTruncating(Huge));
        if (!hasRangeOfDouble || !field.EachNode.Any(node => Shrinker(node) is not null))
            return field;
        return Recorder.Record(field.Inputs, inputs =>
        {
            var values = new Expr[field.Count];
            for (var n = 0; n < values.Length; n++)
            {
                values[n] = Evaluation.At<Expr>(n, field.Nodes, field.Table, inputs, values);
                if (Shrinker(field.Nodes[n]) is { } operand)
                    values[n] = Piecewise.Select(Vanishes(values[n], values[operand]), 0, values[n]);
            }

            return Array.ConvertAll(field.Outputs, output => values[output]);
        });

        // The operand that may overflow while the node goes to 0.
        int? Shrinker(Node node) => node.Op switch
        {
            Op.Divide when traits[node.B].CanOverflow => node.B,
            Op.Apply or Op.ApplyBinary when field.Table[node.C] is Exponential or Power && traits[node.A].CanOverflow => node.A,
            _ => null,
        };
    }

    private static Expr Vanishes(Expr node, Expr operand) =>
        Piecewise.Less(Huge, Expr.Abs(operand)) * Piecewise.Less(Expr.Abs(node), 1 / Math.Sqrt(Huge));
}
