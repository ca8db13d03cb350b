namespace Jets.Cli.Formulas;

/// <summary>Prints a formula with the parentheses that make XPPAUT and mathematics read it alike.</summary>
internal static class FormulaText
{
    public static string Of(Formula formula)
    {
        var text = new System.Text.StringBuilder();
        Write(formula, Precedence.Or);
        return text.ToString();

        void Write(Formula part, Precedence loosestBare)
        {
            text.Append(part.Precedence < loosestBare ? "(" : "");
            switch (part)
            {
                case Number number:
                    text.Append(number.Digits);
                    break;
                case Name name:
                    text.Append(name.Text);
                    break;
                case Negation negation:
                    text.Append('-');
                    Write(negation.Operand, Precedence.Power);
                    break;
                case Chain chain:
                    var bare = chain.Precedence is Precedence.Sum or Precedence.Product ? chain.Precedence + 1 : Precedence.Atom;
                    Write(chain.First, bare);
                    foreach (var link in chain.Links)
                    {
                        text.Append(link.Operator.Symbol);
                        Write(link.Operand, bare);
                    }

                    break;
                case Call call:
                    text.Append(call.Function);
                    foreach (var (i, argument) in call.Arguments.Index())
                    {
                        text.Append(BeforeArgument(call, i));
                        Write(argument, Precedence.Or);
                    }

                    text.Append(call.Arguments.Count == 0 ? "()" : ")");
                    break;
            }

            text.Append(part.Precedence < loosestBare ? ")" : "");
        }
    }

    private static string BeforeArgument(Call call, int index) => index switch
    {
        0 => "(",
        1 when call.Function.Is("if") => ")then(",
        2 when call.Function.Is("if") => ")else(",
        2 when call.Function.Is("sum") && call.Arguments.Count == 3 => ")of(",
        _ => ",",
    };
}
