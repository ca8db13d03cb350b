using FsCheck;
using FsCheck.Xunit;

namespace Jets.PropertyTests;

/// <summary>The first map of a chain serves as a velocity, and the last as a covelocity.</summary>
[Properties(Replay = Given.Seed, MaxTest = 60, QuietOnSuccess = true)]
public class VelocityLaws
{
    [Property]
    public Property Pushforward_is_functorial() => Given.Chain((curve, f, g) =>
        Velocity.Of([.. curve]) is var v && v.Pushforward(g.Compose(f)) == v.Pushforward(f).Pushforward(g)
        && v.Pushforward(JetMap.Identity<Rational>([.. v.Point], f.Ring.Order)) == v);

    [Property]
    public Property Pullback_is_functorial() => Given.Chain((f, g, map) =>
        Covelocity.Of(map) is var alpha && alpha.Pullback(g.Compose(f)) == alpha.Pullback(g).Pullback(f)
        && alpha.Pullback(JetMap.Identity<Rational>([.. alpha.Point], f.Ring.Order)) == alpha);

    [Property]
    public Property Pullback_is_dual_to_pushforward() => Given.Chain((curve, f, map) =>
        (Velocity.Of([.. curve]), Covelocity.Of(map)) is var (v, alpha) && v.Pushforward(f).Pair(alpha) == v.Pair(alpha.Pullback(f)));

    [Property]
    public Property Pushforward_reads_no_higher_order_of_the_map_than_the_velocity_has() => Given.Chain((curve, f, _) =>
        f.Ring.Order / 2 is var order
        && Velocity.Of([.. curve.Project(order)]).Pushforward(f).Coordinates == f.Compose(curve).Project(order));

    [Property]
    public Property Contraction_commutes_with_pullback() => Given.Chain(
        (curve, f, map) =>
        {
            var v = Velocity.Of([.. curve.Project(f.Ring.Order - 1)]);
            var alpha = Covelocity.Of(JetMap.Of(map[0]).WithSource([.. map.Source]));
            return alpha.Contract(v.Pushforward(f)).Pullback(f, v).Gradient.SequenceEqual(alpha.Pullback(f).Contract(v).Gradient);
        },
        Given.Whole(1, 4));
}
