namespace Jets.Tests;

/// <summary>Checks that bad input is refused with the right exception, and with words that name the cause.</summary>
internal static class Refusal
{
    public static void Says<TException>(string words, Func<object?> attempt) where TException : Exception =>
        Assert.Contains(words, Assert.Throws<TException>(attempt).Message);

    public static void Says<TException>(string words, Action attempt) where TException : Exception =>
        Assert.Contains(words, Assert.Throws<TException>(attempt).Message);
}
