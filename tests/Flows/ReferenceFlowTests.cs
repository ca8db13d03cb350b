using System.Globalization;
using System.Text.Json;
using Jets.Transforms;
using Jets.Workloads;
using static Jets.JetMath;
using static Jets.Tests.Flows.Systems;

namespace Jets.Tests.Flows;

/// <summary>The cases of Cases/flows.json, with their models written in C#.</summary>
public class ReferenceFlowTests
{
    private static readonly Dictionary<string, JsonElement> Cases = JsonDocument
        .Parse(File.ReadAllText(Repository.PathOf("tests/Cases/flows.json"))).RootElement.EnumerateArray()
        .ToDictionary(found => found.GetProperty("name").GetString()!);

    private static readonly Dictionary<string, Action<Case>> Checks = new()
    {
        ["tangent numbers"] = c => c.Series(One((t, y) => 1 + y * y).From<Rational>(0).Series(15)),
        ["lorenz to order 30"] = c => c.Series(Problems.Lorenz.Create().From(1, 1, 1).Series(30)),
        ["order 200"] = c => c.Series(One((t, y) => y * y).From(1).Series(200)),
        ["pleiades (Test Set for IVP Solvers)"] = c => c.Solves(Problems.Pleiades.Create().From(Problems.Pleiades.Start).Until(3)),
        ["arenstorf orbit closes"] = c => c.Solves(Arenstorf<double>()),
        ["arenstorf orbit closes to 22 digits"] = c => c.Solves(Arenstorf<DoubleDouble>()),
        ["every other coefficient vanishes"] = c =>
            c.Solves(Ode.Create(2, (t, s) => [s[1], s[0] - 0.01 * Pow(s[0], 3)]).From(0, 1).Until(20)),
        ["all computed coefficients vanish"] = c => c.Solves(One((t, y) => Pow(t, 24) * y).From(1).Until(1)),
        ["no series at the start"] = c => c.Solves(One((t, y) => Sqrt(t)).From(0).Until(1)),
        ["backward in time"] = c => c.Solves(One((t, y) => -2 * t * y).From(1).StartingAt(2).Until(-1)),
        ["short pulse"] = c => c.Solves(One((t, u) => t >= 1 && t <= 1.05 ? 20 - u : -u).From(1).Until(2)),
        ["switch on the state"] = c => c.Solves(One((t, x) => x < 1 ? x : 2).From(0.5).Until(2)),
        ["three roots in one step"] = c => c.Solves(
            One((t, y) => 3 * t * t + 12 * t - 4).WithEvent(OdeEvent.When((t, s) => s[0])).From(-120).StartingAt(-8).Until(4)),
        ["bouncing ball"] = c => c.Solves(Ball(0.5).From(1, 0).Until(1.2)),
        ["bounces accumulate"] = c => c.Solves(Ball(0.5).From(1, 0).Until(2)),
        ["sliding along a switch"] = c => c.Solves(One((t, x) => 0.5 - Sign(x)).From(1).Until(5)),
        ["blow-up"] = c => c.Solves(One((t, y) => y * y).From(1).Until(2)),
        ["stop at a crossing"] = c => c.Solves(Oscillator.WithEvent(OdeEvent.When((t, s) => s[0]).Stop()).From(1, 0).Until(10)),
        ["through removable singularities (Hodgkin-Huxley)"] = c => c.Solves(Ode.Create(4, Axon).From(-65, 0.05, 0.6, 0.32).Until(40)),
        ["sensitivity at an equilibrium"] = c => c.Varies(One((t, x) => -x).From(0).WithSensitivities(1).Until(30), "x"),
        ["third-order sensitivities"] = c => c.Varies(
            Ode.Create(1, 1, (t, s, p) => [p[0] * s[0] * (1 - s[0])]).From(0.125).WithParameters(1.5)
                .WithSensitivities(3, Sensitivity.ToParameter(0), Sensitivity.ToState(0)).Until(2),
            "a",
            "x"),
    };

    public static TheoryData<string> Names => [.. Cases.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Case_is_right(string name) =>
        Checks[name](new Case(Cases[name].GetProperty("expect"), Cases[name].GetProperty("tolerance").GetDouble()));

    private static Solution<T> Arenstorf<T>() where T : IFloatingPointIeee754<T> => Ode.Create(4, (t, s) =>
        {
            Expr mu = 0.012277471m, a = s[0] + mu, b = s[0] - 1 + mu;
            Expr p = (1 - mu) * Pow(a * a + s[1] * s[1], -1.5), q = mu * Pow(b * b + s[1] * s[1], -1.5);
            return [s[2], s[3], s[0] + 2 * s[3] - a * p - b * q, s[1] - 2 * s[2] - s[1] * (p + q)];
        })
        .From(Number<T>("0.994"), T.Zero, T.Zero, Number<T>("-2.00158510637908252240537862224"))
        .Until(Number<T>("17.0652165601579625588917206249"));

    private static Expr[] Axon(Expr t, Expr[] s)
    {
        var (v, m, h, n) = (s[0], s[1], s[2], s[3]);
        return
        [
            10 - 120 * Pow(m, 3) * h * (v - 50) - 36 * Pow(n, 4) * (v + 77) - 0.3 * (v + 54.4),
            0.1 * (v + 40) / (1 - Exp(-(v + 40) / 10)) * (1 - m) - 4 * Exp(-(v + 65) / 18) * m,
            0.07 * Exp(-(v + 65) / 20) * (1 - h) - h / (1 + Exp(-(v + 35) / 10)),
            0.01 * (v + 55) / (1 - Exp(-(v + 55) / 10)) * (1 - n) - 0.125 * Exp(-(v + 65) / 80) * n,
        ];
    }

    private static T Number<T>(string text) where T : INumberBase<T> => T.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>Each value is compared relative to the largest of its list.</summary>
    private sealed record Case(JsonElement Expected, double Tolerance)
    {
        public void Series<T>(JetMap<T> series) where T : INumberBase<T>
        {
            foreach (var (wanted, found) in Expected.GetProperty("coefficients").EnumerateObject().Zip(series))
                Assert.All(wanted.Value.EnumerateArray().Index(), term => Compare([term.Item], [found.Coefficient(term.Index)]));
        }

        public void Solves<T>(Solution<T> solution) where T : IFloatingPointIeee754<T>
        {
            Assert.Contains($"{solution.Outcome}".ToLowerInvariant(), $"{Expected.GetProperty("outcome")}".Replace("-", "").Split('|'));
            if (Expected.TryGetProperty("time", out var time))
                Compare([time], [solution.Time]);
            if (Expected.TryGetProperty("state", out var state))
                Compare([.. state.EnumerateObject().Select(entry => entry.Value)], [.. solution.State]);
            if (Expected.TryGetProperty("events", out var events))
                Compare([.. events.EnumerateArray().Select(entry => entry.GetProperty("time"))], [.. solution.Events.Select(e => e.Time)]);
        }

        public void Varies(Solution<double> solution, params string[] names) => Assert.All(
            Expected.GetProperty("sensitivities").GetProperty("x").EnumerateObject(),
            partial =>
                Compare([partial.Value], [solution.Flow[0].Derivative([.. names.Select(name => partial.Name.Split(',').Count(name))])]));

        private void Compare<T>(JsonElement[] expected, T[] actual) where T : INumberBase<T>
        {
            var wanted = Array.ConvertAll(expected, value => Number<Rational>($"{value}"));
            Assert.Equal(wanted.Length, actual.Length);
            Assert.All(wanted.Zip(actual), pair => Assert.True(
                Rational.Abs(pair.First - Rational.CreateChecked(pair.Second)) <= (Rational)Tolerance * wanted.Max(Rational.Abs),
                $"Expected {(double)pair.First}, but got {pair.Second}."));
        }
    }
}
