using Jets.Transforms;

namespace Jets.Tests.Flows;

internal static class Systems
{
    public const double Gravity = 9.81;

    public static Ode Oscillator { get; } = Ode.Create(2, (t, s) => [s[1], -s[0]]);

    public static Ode Fall { get; } = Ode.Create(2, (t, s) => [s[1], -Gravity]);

    /// <summary>One equation, y′ = f(t, y).</summary>
    public static Ode One(Func<Expr, Expr, Expr> slope) => Ode.Create(1, (t, s) => [slope(t, s[0])]);

    public static Ode Ball(double restitution, double floor = 0) =>
        Fall.WithEvent(OdeEvent.When((t, s) => s[0] - floor).Falling().Change((t, s) => [s[0], -restitution * s[1]]));

    public static IEnumerable<double> Times(this Solution<double> solution) => solution.Events.Select(crossing => crossing.Time);
}
