namespace Jets.Cli.Input;

/// <summary>Counts work against a limit, so that a short text cannot expand without end.</summary>
internal sealed class Budget(long limit, string things)
{
    private long _spent;

    public void Spend(Place place, long amount = 1)
    {
        if ((_spent += amount) > limit)
            throw place.Error($"This goes past the limit of {limit:N0} {things}. Make it smaller, or use the Jets library from C#.");
    }
}
