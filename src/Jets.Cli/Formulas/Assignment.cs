namespace Jets.Cli.Formulas;

internal sealed record Assignment(Name Target, Formula Value)
{
    /// <summary>Reads <c>a=1, b=2 c=3</c>. A name without a value takes the one that <paramref name="bare"/> gives.</summary>
    public static List<Assignment> List(Passage passage, FormulaParser parser, Func<Name, Formula>? bare = null)
    {
        var cursor = new Cursor(passage);
        List<Assignment> list = [];
        while (true)
        {
            cursor.TakeWhile(IsSeparator);
            if (cursor.AtEnd)
                return list;
            var target = new Name(cursor.Place, cursor.TakeName() ?? throw NoName(cursor));
            if (cursor.Take("(0)") || cursor.Next == '=' || bare is null)
            {
                cursor.Expect("=", $"and a value after '{Typography.Brief(target.Text)}'");
                list.Add(new(target, parser.Leading(cursor)));
            }
            else
            {
                list.Add(new(target, bare(target)));
            }

            if (!cursor.AtEnd && !IsSeparator(cursor.Next) && !IsSeparator(cursor.Peek(-1)))
                throw FormulaParser.Unexpected(cursor);
        }
    }

    private static bool IsSeparator(char c) => c is ',' or ';' || char.IsWhiteSpace(c);

    private static InputException NoName(Cursor cursor) => cursor.Place.Error(
        cursor.Peek(-1) == ',' && char.IsAsciiDigit(cursor.Peek(-2)) && char.IsAsciiDigit(cursor.Next)
            ? "A comma separates assignments, so a name must follow it. If it is a decimal comma, write a point: 0.5."
            : $"Expected an assignment such as a=1, but found {cursor.Found}.");
}
