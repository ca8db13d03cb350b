namespace Jets;

/// <summary>
/// A system of ordinary differential equations y′ = f(t, y), with its events. It is immutable. It is recorded at the start of each
/// run, and reuses its compiled code while the recording is the same, so keep it for as long as you solve it.
/// </summary>
public sealed class Ode
{
    private Ode(OdeSystem system, OdeEvent[] events, BranchCache cache)
    {
        System = system;
        Events = events;
        Cache = cache;
    }

    /// <summary>The number of equations.</summary>
    public int Equations => System.Size;

    internal OdeSystem System { get; }

    internal OdeEvent[] Events { get; }

    internal BranchCache Cache { get; }

    /// <summary>
    /// A system whose right-hand side is a function of the time and the state. It may branch: the solver finds the switches.
    /// </summary>
    public static Ode Create(int equations, Func<Expr, Expr[], Expr[]> rightHandSide)
    {
        ArgumentNullException.ThrowIfNull(rightHandSide);
        return Create(equations, 0, (t, s, _) => rightHandSide(t, s));
    }

    /// <summary>A system with parameters, the lambda's third argument. They change without recompiling.</summary>
    public static Ode Create(int equations, int parameters, Func<Expr, Expr[], Expr[], Expr[]> rightHandSide)
    {
        ArgumentNullException.ThrowIfNull(rightHandSide);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(equations);
        WarmUp.Begin();
        var system = new OdeSystem(
            Require.Count(equations, "equations"), Require.Count(parameters, "parameters"), rightHandSide.Invoke, []);
        return new(system, [], new BranchCache());
    }

    /// <summary>
    /// The system with one more event. Events that fire together make their changes in the order in which they were added.
    /// </summary>
    public Ode WithEvent(OdeEvent added)
    {
        ArgumentNullException.ThrowIfNull(added);
        return new(System with { Events = [.. System.Events, added.Rule] }, [.. Events, added], Cache);
    }

    /// <summary>
    /// The system with kernels that a <see cref="SourceFile"/> wrote for it, which runs in double use in place of compiling.
    /// A run for which they were not written throws <see cref="InvalidOperationException"/>.
    /// </summary>
    /// <param name="kernels">The property <c>Kernels</c> of the written class.</param>
    /// <exception cref="ArgumentException">They were written by an incompatible release.</exception>
    public Ode WithKernels((string Manifest, Action<double[], int>[] Routines) kernels) =>
        new(System, Events, new BranchCache(new SuppliedKernels(kernels.Manifest, kernels.Routines)));

    /// <summary>The problem that starts in a state, at time 0 unless it is told otherwise.</summary>
    public InitialValueProblem<double> From(params ReadOnlySpan<double> state) => From<double>(state);

    /// <summary>
    /// The problem in <see cref="DoubleDouble"/> numbers for more digits, or in <see cref="Rational"/> for an exact series.
    /// </summary>
    public InitialValueProblem<T> From<T>(params ReadOnlySpan<T> state) where T : IFloatingPointIeee754<T> =>
        new(Setup<T>.Of(this), Start(state, "The initial state"));

    /// <summary>Many starts, to be solved in SIMD lanes and on threads.</summary>
    public Ensemble<double> Ensemble(IEnumerable<double[]> starts) => Ensemble<double>(starts);

    /// <inheritdoc cref="Ensemble(IEnumerable{double[]})"/>
    public Ensemble<T> Ensemble<T>(IEnumerable<T[]> starts) where T : IFloatingPointIeee754<T>
    {
        ArgumentNullException.ThrowIfNull(starts);
        return new(Setup<T>.Of(this), [.. starts.Select((state, i) => Start<T>(state, $"Start {i}"))], null, Environment.ProcessorCount);
    }

    /// <summary>The Taylor coefficients up to an order as a fast kernel, for a solver of your own.</summary>
    public TaylorKernel<double> Kernel(int order) => Kernel<double>(order);

    /// <inheritdoc cref="Kernel(int)"/>
    public TaylorKernel<T> Kernel<T>(int order) where T : IFloatingPointIeee754<T> => new(Setup<T>.Of(this), order);

    private T[] Start<T>(ReadOnlySpan<T> state, string thing)
    {
        Require.Length(state.Length, Equations, thing, "the equations number");
        return state.ToArray();
    }
}
