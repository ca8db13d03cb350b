using System.Globalization;
using System.Text;

namespace Jets.Transforms;

/// <summary>Writes graphs for people and for Graphviz.</summary>
internal static class GraphText
{
    /// <summary>One operation as a formula in the names of its operands.</summary>
    public static string Formula(Node node, ReadOnlySpan<object> table, Func<int, string> name) => node.Op switch
    {
        Op.Input => $"x{node.A}",
        Op.Constant => node.C < 0 ? node.Value.ToString(CultureInfo.InvariantCulture) : $"({table[node.C]})",
        Op.Inputs => $"x{node.A}..x{node.A + node.B - 1}",
        Op.Result => $"{name(node.A)}[{node.B}]",
        _ when IsInfix(node) => $"{name(node.A)} {Symbol(node, table)} {name(node.B)}",
        Op.Negate => $"-{name(node.A)}",
        _ => $"{Symbol(node, table)}({string.Join(", ", node.Operands.ToArray().Select(name))})",
    };

    /// <summary>A node of a recording as one formula in the inputs. What lies more than a few operations deep is left out.</summary>
    public static string Nested(GraphBuilder builder, int root)
    {
        const int Deepest = 5;
        return root < builder.Count ? Text(root, 0) : "(an expression of a finished recording)";

        string Text(int n, int depth)
        {
            var node = builder[n];
            if (depth == Deepest && !node.Operands.IsEmpty)
                return "…";
            return Formula(node, builder.Table, operand =>
            {
                var text = Text(operand, depth + 1);
                var isBracketed = (IsInfix(node) || node.Op == Op.Negate) && IsInfix(builder[operand]) && depth + 1 < Deepest;
                return isBracketed ? $"({text})" : text;
            });
        }
    }

    public static string Listing(Graph graph)
    {
        var text = new StringBuilder();
        foreach (var (n, node) in graph.EachNode.Index().Where(entry => !entry.Item.Operands.IsEmpty))
            text.Append(Name(n)).Append(" = ").Append(Formula(node, graph.Table, Name)).Append('\n');
        foreach (var guard in graph.Guards)
            text.Append("given ").Append(Condition(guard, Name(guard.Left), Name(guard.Right))).Append('\n');
        return text.Append("return ").AppendJoin(", ", graph.Outputs.Select(Name)).ToString();

        string Name(int n) => graph.Nodes[n].Operands.IsEmpty ? Formula(graph.Nodes[n], graph.Table, Name) : $"v{n}";
    }

    public static string Dot(Graph graph)
    {
        var text = new StringBuilder("digraph {\n  rankdir=BT;\n  ordering=in;\n");
        foreach (var (n, node) in graph.EachNode.Index())
        {
            var label = node.Operands.IsEmpty ? Formula(node, graph.Table, _ => "") : Symbol(node, graph.Table);
            Draw($"n{n}", label, node.Op switch { Op.Input => "box", Op.Constant => "plaintext", _ => "ellipse" }, node.Operands);
        }

        foreach (var (g, guard) in graph.Guards.Index())
            Draw($"g{g}", Condition(guard, "a", "b"), "diamond", [guard.Left, guard.Right]);
        foreach (var (i, output) in graph.Outputs.Index())
            Draw($"y{i}", $"y{i}", "box", [output]);
        return text.Append("}\n").ToString();

        void Draw(string id, string label, string shape, ReadOnlySpan<int> operands)
        {
            var escaped = label.Replace("\\", "\\\\").Replace("\"", "\\\"").Replace("&", "&amp;").ReplaceLineEndings(" ");
            text.Append(CultureInfo.InvariantCulture, $"  {id} [label=\"{escaped}\", shape={shape}];\n");
            foreach (var operand in operands)
                text.Append(CultureInfo.InvariantCulture, $"  n{operand} -> {id};\n");
        }
    }

    private static bool IsInfix(Node node) => node.Op is Op.Add or Op.Subtract or Op.Multiply or Op.Divide or Op.Less;

    private static string Condition(Guard guard, string left, string right)
    {
        var symbol = guard.Comparison switch { Comparison.Less => "<", Comparison.LessOrEqual => "<=", _ => "==" };
        return guard.Outcome ? $"{left} {symbol} {right}" : $"not {left} {symbol} {right}";
    }

    private static string Symbol(Node node, ReadOnlySpan<object> table) => node.Op switch
    {
        Op.Add => "+",
        Op.Subtract or Op.Negate => "-",
        Op.Multiply => "*",
        Op.Divide => "/",
        Op.Less => "<",
        Op.Apply or Op.ApplyBinary or Op.Call => $"{table[node.C]}",
        _ => node.Op.ToString().ToLowerInvariant(),
    };
}
