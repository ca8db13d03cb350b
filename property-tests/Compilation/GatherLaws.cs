using Jets.Transforms;

namespace Jets.PropertyTests;

[Trait("Category", "Kernels")]
public unsafe class GatherLaws
{
    private const int Sources = 96, Room = 32;

    // Sources that lie close share loads, and those far apart do not.
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(9)]
    [InlineData(24)]
    [InlineData(80)]
    public void Each_lane_gets_its_source(int spread)
    {
        var random = new Random(spread);
        List<(int Target, int[] Sources)> gathers = [.. Enumerable.Range(0, 20).Select(g =>
        {
            var lowest = random.Next(Sources - spread);
            return (Sources + g * Room, Enumerable.Range(0, 1 + random.Next(Room)).Select(_ => lowest + random.Next(spread)).ToArray());
        })];
        Moves(GatherRoutine.Of(gathers), gathers);
        if (System.Runtime.Intrinsics.X86.Avx2.IsSupported)
            Moves(GatherEmitter.Emit(gathers), gathers);
    }

    private static void Moves(Stage stage, List<(int Target, int[] Sources)> gathers)
    {
        double[] memory = [.. Enumerable.Range(0, Sources + gathers.Count * Room).Select(place => (double)place)];
        fixed (double* start = memory)
            stage(start);
        foreach (var (target, sources) in gathers)
            Assert.Equal(sources.Select(source => (double)source), memory[target..(target + sources.Length)]);
    }
}
