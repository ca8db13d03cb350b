using FsCheck;
using FsCheck.Fluent;
using Jets.Cli.Formulas;
using Jets.Cli.Input;

namespace Jets.PropertyTests.Cli;

/// <summary>Trees of formulas, and texts that are models or nearly so.</summary>
internal static class ArbitraryFormulas
{
    private static readonly Place Nowhere = new(new Source("generated", ""), 0);

    private static readonly string[] Fragments =
    [
        "x", "y", "a", "t", "f", "j", "i'", "pi", "1", "0", "2.5", "1e", "e-3", "99999999999", ".", "..", "'", "=",
        "(", ")", "[", "]", "{", "}", ",", ";", " ", "\t", "\n", "\r", "\\", "\\\n", "+", "-", "*", "/", "^", "<",
        "&", "|", "!", "#", "%", "@", "\"", "\u2212", "\uD800", "\u001B", "par ", "init ", "aux ", "global ", "done",
        "dx/dt", "(0)", "[1..3]", "[j-1]", "%[1..2]\n", "if(", ")then(", ")else(", "sum(", ")of(",
        "shift(", "sin(", "delay(", "total=", "meth=",
    ];

    private static readonly string[] Statements =
    [
        "x'=-a*x+f(y,t)", "dy/dt=if(x<1)then(q)else(-y^2)", "par a=1.5, b=-2", "init x=1", "y(0)=a", "q=sum(0,1)of(shift(z1,i'))", "!r=a*b",
        "f(u,v)=u*sin(v)", "aux e=x^2", "global 1 {x-1} {x=0;a=a+1}", "z[1..3]'=[j]*z[j]", "%[1..2]\nw[j]'=w[j]\n%", "@ total=5, dt=0.1",
    ];

    public static Arbitrary<Formula> Trees => Gen.Sized(size => Tree(Math.Min(size, 40))).ToArbitrary();

    public static Arbitrary<string> Noise => Gen.Elements(Fragments).ListOf().Select(parts => string.Concat(parts)).ToArbitrary();

    public static Arbitrary<string> ShuffledModels => Gen.Shuffle(Statements).Select(lines => string.Join('\n', lines)).ToArbitrary();

    /// <summary>A valid model with a few characters replaced by a fragment, which reaches deeper than noise does.</summary>
    public static Arbitrary<string> DamagedModels => (
        from model in ShuffledModels.Generator
        from start in Gen.Choose(0, model.Length)
        from removed in Gen.Choose(0, Math.Min(3, model.Length - start))
        from fragment in Gen.Elements([.. Fragments, ""])
        select model.Remove(start, removed).Insert(start, fragment)).ToArbitrary();

    private static Gen<Formula> Tree(int size) => size == 0
        ? Gen.OneOf(
            Gen.Elements("0", "12", "0.1", ".5", "3.", "1e-7", "2E+3")
                .Select(Formula (s) => new Number(Nowhere, s, Rational.Parse(s, null))),
            Gen.Elements("x", "Y2", "g_Na", "e", "of", "\u03B1", "i'").Select(Formula (name) => new Name(Nowhere, name)))
        : Gen.OneOf(Tree(0), Tree(size / 2).Select(Formula (operand) => new Negation(Nowhere, operand)), Chains(size / 3), Calls(size / 3));

    private static Gen<Formula> Chains(int size) =>
        from precedence in Gen.Elements(Operator.All).Select(any => any.Precedence)
        from length in Gen.Choose(1, precedence is Precedence.Power or Precedence.Comparison ? 1 : 3)
        from operators in Gen.Elements(Operator.All.Where(any => any.Precedence == precedence)).ListOf(length)
        from operands in Tree(size).ListOf(length + 1)
        select (Formula)new Chain(operands[0], [.. operators.Select((each, i) => new Link(Nowhere, each, operands[i + 1]))]);

    private static Gen<Formula> Calls(int size) =>
        from function in Gen.Elements<(string Name, int Arity)>(("sin", 1), ("atan2", 2), ("if", 3), ("sum", 3), ("f", 0), ("g", 4))
        from arguments in Tree(size).ListOf(function.Arity)
        select (Formula)new Call(Nowhere, function.Name, arguments);
}
