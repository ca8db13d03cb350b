using System.Runtime.CompilerServices;

namespace Jets.Transforms;

/// <summary>
/// A number that records what is done to it. Write formulas in it as in <see cref="double"/>, or pass it to generic
/// numeric code. A comparison gives a plain <see cref="bool"/> and records a guard, so <c>if</c> and loops work.
/// </summary>
/// <remarks>Constants may be kept anywhere. Any other expression is valid only within the lambda that made it, on that thread.</remarks>
public readonly partial struct Expr : IFloatingPointIeee754<Expr>, ISymbolic<Expr>, IComparedAsFloat<Expr>
{
    // A node's index if the source is a recorder; otherwise the bits of the constant as a double.
    private readonly long _payload;

    internal Expr(Recorder recorder, int index)
    {
        Source = recorder;
        _payload = index;
    }

    internal Expr(object? exact, double estimate)
    {
        Source = exact;
        _payload = BitConverter.DoubleToInt64Bits(estimate);
    }

    /// <summary>
    /// A <see cref="Transforms.Recorder"/>, a <see cref="Rational"/>, a <see cref="ConstantFormula"/>, or null for a double.
    /// </summary>
    internal object? Source { get; }

    internal Recorder? Recorder => Source as Recorder;

    internal int Index => (int)_payload;

    internal double Estimate => BitConverter.Int64BitsToDouble(_payload);

    internal Rational? Exact => Source is null && double.IsFinite(Estimate) ? (Rational)Estimate : Source as Rational?;

    bool ISymbolic<Expr>.IsAlwaysZero => Is(0);

    /// <inheritdoc/>
    public static Expr operator +(Expr left, Expr right)
    {
        if (right.Is(0))
            return left.Is(0) ? left.Estimate + right.Estimate : left;
        return left.Is(0) ? right : Record(Op.Add, left, right);
    }

    /// <inheritdoc/>
    public static Expr operator -(Expr left, Expr right) => right.Is(0) ? left + (-right.Estimate) : Record(Op.Subtract, left, right);

    /// <inheritdoc/>
    public static Expr operator *(Expr left, Expr right) => right.Is(1) ? left : left.Is(1) ? right : Record(Op.Multiply, left, right);

    /// <inheritdoc/>
    public static Expr operator /(Expr left, Expr right) => right.Is(1) ? left : Record(Op.Divide, left, right);

    /// <inheritdoc/>
    public static Expr operator -(Expr value) => Record(Op.Negate, null, value);

    /// <inheritdoc/>
    public static Expr operator +(Expr value) => value;

    /// <inheritdoc/>
    public static Expr operator ++(Expr value) => value + One;

    /// <inheritdoc/>
    public static Expr operator --(Expr value) => value - One;

    Expr ISymbolic<Expr>.Apply(Primitive primitive) => Record(Op.Apply, primitive, this);

    Expr ISymbolic<Expr>.Apply(BinaryPrimitive primitive, Expr second) =>
        primitive is Power && second is { Source: null, Estimate: >= 0 and <= Power.MostMultipliedOut and var n } && double.IsInteger(n)
            ? n == 0 ? One : WholePower.Of(this, (long)n)
            : Record(Op.ApplyBinary, primitive, this, second);

    Expr ISymbolic<Expr>.Less(Expr other)
    {
        Recorder.Innermost(Recorder, other.Recorder)?.MayLead(this, other, mustLead: true);
        return Record(Op.Less, this, other);
    }

    bool ISymbolic<Expr>.MayLead(Expr other) => Recorder.Innermost(Recorder, other.Recorder)?.MayLead(this, other, mustLead: false) ?? true;

    Expr ISymbolic<Expr>.Mod(Expr divisor) => Record(Op.Mod, this, divisor);

    Expr ISymbolic<Expr>.Select(Expr whenTrue, Expr whenFalse) =>
        Source is null or Rational ? Is(0) ? whenFalse : double.IsNaN(Estimate) ? this : whenTrue
        : whenTrue.Is(0) && whenFalse.Is(0) ? whenTrue
        : Record(Op.Select, null, this, whenTrue, whenFalse);

    /// <summary>The value of a constant, for a use that no recording will show.</summary>
    internal double ReadValue()
    {
        foreach (var loop in (Source as ConstantFormula)?.Loops ?? [])
            loop.NoteValueRead();
        return Estimate;
    }

    /// <summary>Whether both stand for one node or one constant. Unlike equality, this records nothing.</summary>
    internal bool IsSameAs(Expr other) => _payload == other._payload && Equals(Source, other.Source);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Expr Record(Op op, Expr a, Expr b) =>
        Recorder.Innermost(a.Recorder, b.Recorder) is { } recorder ? recorder.Append(op, a, b) : Folding.Of(op, null, a, b);

    private static Expr Record(Op op, object? primitive, params ReadOnlySpan<Expr> operands) =>
        Recorder.Innermost(operands)?.Append(op, primitive, operands) ?? Folding.Of(op, primitive, operands);

    private bool Is(double constant) => Source is null && Estimate == constant;
}
