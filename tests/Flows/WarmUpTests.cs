namespace Jets.Tests.Flows;

[Trait("Category", "Kernels")]
public class WarmUpTests
{
    // It runs on a thread of its own, where an exception would end the user's process.
    [Fact]
    public void Compiling_ahead_throws_nothing() => Assert.Null(Record.Exception(WarmUp.CompileAhead));
}
