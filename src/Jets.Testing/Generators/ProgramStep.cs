namespace Jets.Testing;

/// <summary>Repetition i of a step reads entry Offset + Stride·(i / Block) of a list, around its end.</summary>
/// <param name="List">0 for the variables, or the number of an earlier step, from 1.</param>
/// <param name="Offset">Makes a chain of neighbours.</param>
/// <param name="Stride">Scatters the entries, or with 0 repeats one.</param>
/// <param name="Block">Holds an entry while another operand runs on, as in a loop over pairs.</param>
internal sealed record Reading(int List, int Offset, int Stride, int Block)
{
    public Expr From(List<Expr[]> lists, int i) => lists[List][(int)((Offset + (long)Stride * (i / Block)) % lists[List].Length)];

    public string Text(int width) => width == 1
        ? List == 0 ? $"x[{Offset}]" : $"s{List}"
        : $"{(List == 0 ? "x" : $"s{List}")}[{Offset} + {Stride} * (i / {Block})]";
}

/// <summary>One operation, repeated to the program's width. A step that is summed leaves one number.</summary>
internal sealed record ProgramStep(ProgramOperation Operation, Reading A, Reading B, Rational[] Constants, bool IsSummed)
{
    private const int MostSteps = 10;

    /// <summary>Doubles hold these exactly, so a program without division has the same ties in every number type.</summary>
    private static readonly Gen<Rational> Quarters = Gen.Choose(-8, 8).Select(count => new Rational(count, 4));

    public IEnumerable<int> Reads => Operation.ReadsSecond ? [A.List, B.List] : [A.List];

    public static Gen<ProgramStep[]> Lists(int variables, ProgramFeatures features, int width)
    {
        var operations = Gen.Frequency(
            from operation in ProgramOperation.Catalog
            where features.HasFlag(operation.Needs)
            select (operation.Weight, Gen.Constant(operation)));
        return Gen.Choose(2, MostSteps).SelectMany(count => Gen.CollectToArray(Enumerable.Range(0, count), earlier =>
            from operation in operations
            from operands in Readings(earlier, variables, width).Two()
            from constants in Gen.Elements(1, width).SelectMany(Quarters.ArrayOf)
            from isSummed in Gen.Elements(false, false, false, false, false, width > 1)
            select new ProgramStep(operation, operands.Item1, operands.Item2, constants, isSummed)));
    }

    public Expr[] Run(List<Expr[]> lists, int width)
    {
        var results = new Expr[width];
        for (var i = 0; i < width; i++)
            results[i] = Operation.Apply(A.From(lists, i), B.From(lists, i), Constants[i % Constants.Length]);
        return IsSummed ? [results.Aggregate((sum, term) => sum + term) / 16] : results;
    }

    /// <summary>This step once an earlier one is gone, and its readers read what that one read.</summary>
    public ProgramStep Without(int number, Reading instead)
    {
        return this with { A = Moved(A), B = Moved(B) };

        Reading Moved(Reading reading) =>
            reading.List == number ? instead : reading.List > number ? reading with { List = reading.List - 1 } : reading;
    }

    public string Text(int width) =>
        $"{(IsSummed ? $"Sum({Operation.Formula}) / 16" : Operation.Formula)}  where a = {A.Text(width)}"
        + (Operation.ReadsSecond ? $", b = {B.Text(width)}" : "")
        + (Operation.Source.Contains(", k) =>", StringComparison.Ordinal) ? $", k = {string.Join(' ', Constants.Take(width))}" : "");

    private static Gen<Reading> Readings(int earlier, int variables, int width) =>
        from list in Gen.OneOf(Gen.Constant(0), Gen.Constant(earlier), Gen.Choose(0, earlier))
        from offset in width == 1 ? Gen.Choose(0, variables - 1) : Gen.Elements(0, 0, 0, 1, 2, 11)
        from stride in Gen.Elements(1, 1, 1, 1, 1, 0, 2, 3, 7, width - 1)
        from block in Gen.Elements(1, 1, 1, 1, 3, 5)
        select new Reading(list, offset, stride, block);
}
