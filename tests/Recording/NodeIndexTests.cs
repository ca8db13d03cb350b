using Jets.Transforms;

namespace Jets.Tests.Recording;

public class NodeIndexTests
{
    [Fact]
    public void A_node_holds_every_operation_and_the_largest_fields()
    {
        const int Last = GraphBuilder.MaxNodes - 1;
        foreach (var op in Enum.GetValues<Op>())
        {
            foreach (var c in op == Op.Select ? [0, Last] : (int[])[-1, 0, Last])
            {
                var node = new Node(op, Last, Last - 1, c);
                Assert.Equal((op, Last, Last - 1, c), (node.Op, node.A, node.B, node.C));
                Assert.Equal(op == Op.Constant && c < 0, node.IsDouble);
            }
        }

        Assert.Equal([1, 2, Last], new Node(Op.Select, 1, 2, Last).Operands.ToArray());
    }

    // Few operands make many readers of one node, and no capacity makes the index grow.
    [Theory]
    [InlineData(0, 3)]
    [InlineData(0, 5000)]
    [InlineData(30_000, 40)]
    public void A_builder_that_shares_holds_what_a_dictionary_would(int capacity, int reach)
    {
        const int Inputs = 3;
        var random = new Random(reach);
        var builder = new GraphBuilder(Inputs, shares: true, capacity);
        var places = new Dictionary<Node, int>();
        for (var i = 0; i < 20_000; i++)
        {
            var node = random.Next(4) switch
            {
                0 => Node.Constant(random.Next(3000) / 7.0),
                1 => new Node(Op.Negate, Operand()),
                _ => new Node(Op.Subtract, Operand(), Operand()),
            };
            builder.Expect([node, Node.Constant(i)]);
            Assert.Equal(places.TryGetValue(node, out var known) ? known : null, builder.Find(node));
            places.TryAdd(node, Inputs + places.Count);
            Assert.Equal(places[node], builder.Append(node));
        }

        int Operand() => random.Next(2) == 0 ? random.Next(Inputs) : builder.Count - 1 - random.Next(Math.Min(reach, builder.Count));
    }
}
