using Jets.Transforms;

namespace Jets.Tests.Recording;

public class NodeIndexTests
{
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
            Assert.Equal(places.TryGetValue(node, out var known) ? known : null, builder.Find(node));
            places.TryAdd(node, Inputs + places.Count);
            Assert.Equal(places[node], builder.Append(node));
        }

        int Operand() => random.Next(2) == 0 ? random.Next(Inputs) : builder.Count - 1 - random.Next(Math.Min(reach, builder.Count));
    }
}
