using FsCheck;
using FsCheck.Fluent;

namespace Jets.PropertyTests;

/// <summary>Puts the kernel laws to work on random programs.</summary>
internal static class Rounded
{
    /// <summary>
    /// Each law holds at a number of points. A program that sits on a kink nearly everywhere, as |a − a| does, is
    /// set aside: the exact laws cover those.
    /// </summary>
    public static Property Hold(int points, params Property[] laws)
    {
        try
        {
            foreach (var law in laws)
                Given.Check(points, law);
            return true.ToProperty();
        }
        catch (Exception failure) when (failure.Message.Contains("The law skipped", StringComparison.Ordinal))
        {
            return true.When(false);
        }
    }
}
