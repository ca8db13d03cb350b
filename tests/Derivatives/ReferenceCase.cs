using System.Globalization;
using System.Text.Json;

namespace Jets.Tests.Derivatives;

/// <summary>A case of Cases/derivatives.json: the arguments of <c>jets derive</c>, and what it must answer.</summary>
internal sealed class ReferenceCase(JsonElement json)
{
    private readonly string[] _arguments = [.. json.GetProperty("arguments").EnumerateArray().Select(argument => $"{argument}")];

    public static ReferenceCase[] All { get; } =
    [
        .. JsonElement.Parse(File.ReadAllText(Repository.PathOf("tests/Cases/derivatives.json")))
            .EnumerateArray().Select(json => new ReferenceCase(json)),
    ];

    public string Name => $"{json.GetProperty("name")}";

    public string Precision => Option("--precision").SingleOrDefault("double");

    public SmoothFunction Function => Smooth.Function(Assignments.Length, Formulas.Of(_arguments[1]));

    public double[][] Directions => [.. Option("--along").Select(direction => Array.ConvertAll(direction.Split(','), Number<double>))];

    public KnownPartials Expected => new(
        [
            ([], $"{json.GetProperty("expect").GetProperty("value")}"),
            .. from partial in json.GetProperty("expect").GetProperty("derivatives").EnumerateObject()
               select (Array.ConvertAll(partial.Name.Split(','), IndexOf), $"{partial.Value}"),
        ],
        json.GetProperty("tolerance").GetDouble());

    private string[][] Assignments => Array.ConvertAll(Option("--at").Single().Split(','), assignment => assignment.Split('='));

    public static ReferenceCase Named(string name) => All.Single(known => known.Name == name);

    public T[] Point<T>() where T : IParsable<T> => Array.ConvertAll(Assignments, assignment => Number<T>(assignment[1]));

    private static T Number<T>(string text) where T : IParsable<T> => T.Parse(text, CultureInfo.InvariantCulture);

    private int IndexOf(string variable) => Array.FindIndex(Assignments, assignment => assignment[0] == variable);

    private IEnumerable<string> Option(string name) => _arguments.Skip(1).Where((_, before) => _arguments[before] == name);
}
