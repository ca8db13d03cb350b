using System.Globalization;
using System.Text;

namespace Jets.Algebra;

/// <summary>Writes a jet as a polynomial.</summary>
internal static class JetText
{
    public static string Of<T>(Jet<T> jet) where T : INumberBase<T>
    {
        var text = new StringBuilder();
        foreach (var (monomial, coefficient) in jet.Terms.Index())
        {
            var number = coefficient.ToString(null, CultureInfo.InvariantCulture);
            if (Scalar.IsSymbolic<T>() ? Scalar.IsAlwaysZero(coefficient) : T.IsZero(coefficient))
                continue;
            var negative = number.StartsWith('-');
            text.Append(text.Length == 0 ? negative ? "-" : "" : negative ? " - " : " + ");
            var factors = jet.Ring.Powers(monomial).Index()
                .Where(factor => factor.Item > 0)
                .Select(factor => factor.Item == 1 ? $"x{factor.Index}" : $"x{factor.Index}^{factor.Item}");
            var magnitude = number.TrimStart('-');
            text.AppendJoin(' ', magnitude == "1" && monomial > 0 ? factors : factors.Prepend(magnitude));
        }

        return text.Length == 0 ? "0" : text.ToString();
    }
}
