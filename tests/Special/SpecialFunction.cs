namespace Jets.Tests;

/// <summary>The special functions by name, so that one theory covers them all. Those without coefficients fill only the first.</summary>
internal static class SpecialFunction
{
    public static T[] Expand<T>(string function, T x, int length) where T : IFloatingPointIeee754<T>
    {
        var c = new T[length];
        Fill(function, x, c);
        return c;
    }

    public static void Fill<T>(string function, T x, Span<T> c) where T : IFloatingPointIeee754<T>
    {
        switch (function)
        {
            case "expm1": c[0] = SpecialFunctions.ExpM1(x); break;
            case "log1p": c[0] = SpecialFunctions.LogP1(x); break;
            case "erf": c[0] = SpecialFunctions.Erf(x); break;
            case "erfc": c[0] = SpecialFunctions.Erfc(x); break;
            case "sinc": SpecialFunctions.SincCoefficients(x, c); break;
            case "exprel": SpecialFunctions.ExprelCoefficients(x, c); break;
            case "lgamma": SpecialFunctions.LogGammaCoefficients(x, c); break;
            default: throw new ArgumentException($"There is no function {function}.", nameof(function));
        }
    }
}
