namespace Jets.Transforms;

/// <summary>
/// Chooses the products that are fused into the sums that read them; the JIT never fuses by itself. A fused x·x − y·y is
/// not 0 at x = y, so nothing is fused on the way to a comparison, nor in a difference under a root or a logarithm.
/// </summary>
internal sealed class Fusion
{
    private readonly Graph _graph;
    private readonly bool[] _fused;

    public Fusion(LaneProgram program, bool enabled, bool inSingleNumbers = true)
    {
        _graph = program.Graph;
        _fused = new bool[_graph.Count];
        var (decides, isArgument) = (new bool[_graph.Count], new bool[_graph.Count]);
        for (var n = _graph.Count - 1; enabled && n >= 0; n--)
        {
            var node = _graph.Nodes[n];
            if (program.Uses[n] == 0)
                continue;
            foreach (var operand in node.Operands)
            {
                decides[operand] |= decides[n] || node.Op is Op.Less or Op.Floor or Op.Mod;
                isArgument[operand] |= node.Op is Op.Apply or Op.ApplyBinary || (node.Op == Op.Divide && operand == node.B);
            }

            var isLeftAlone = decides[n] || (!inSingleNumbers && program.Widths[n] == 1);
            if (isLeftAlone || !(node.Op == Op.Add || (node.Op == Op.Subtract && !isArgument[n])))
                continue;

            // Of two products the later is likelier to be waited for.
            foreach (var operand in (ReadOnlySpan<int>)[Math.Max(node.A, node.B), Math.Min(node.A, node.B)])
            {
                if (_graph.Nodes[operand].Op != Op.Multiply || program.Uses[operand] > 1 || program.Widths[operand] != program.Widths[n])
                    continue;
                _fused[operand] = true;
                break;
            }
        }
    }

    public bool IsFused(int n) => _fused[n];

    /// <summary>The factors and the addend of a sum with a fused product; for any other node, null.</summary>
    public (int Left, int Right, int Addend, bool NegatesProduct, bool NegatesAddend)? Of(int n)
    {
        var node = _graph.Nodes[n];
        if (node.Op is not (Op.Add or Op.Subtract) || !(_fused[node.A] || _fused[node.B]))
            return null;
        var (product, addend) = _fused[node.A] ? (node.A, node.B) : (node.B, node.A);
        var subtracts = node.Op == Op.Subtract;
        return (_graph.Nodes[product].A, _graph.Nodes[product].B, addend, subtracts && product == node.B, subtracts && product == node.A);
    }

    /// <summary>The values that an instruction reads.</summary>
    public ReadOnlySpan<int> Reads(int n) =>
        Of(n) is var (left, right, addend, _, _) ? new[] { left, right, addend } : _graph.Nodes[n].Operands;
}
