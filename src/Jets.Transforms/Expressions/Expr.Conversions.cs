using System.Runtime.CompilerServices;
using static Jets.Algebra.NumberConversion;

namespace Jets.Transforms;

public readonly partial struct Expr
{
    /// <summary>A constant: the binary value of the double, so 0.1 is not quite 1/10.</summary>
    public static implicit operator Expr(double value) => new(null, value);

    /// <summary>A whole constant.</summary>
    public static implicit operator Expr(int value) => (double)value;

    /// <summary>A whole constant.</summary>
    public static implicit operator Expr(long value) => value is > -(1L << 53) and < 1L << 53 ? (double)value : (Expr)(Rational)value;

    /// <summary>An exact constant: 0.1m is 1/10 in every precision.</summary>
    public static implicit operator Expr(decimal value) => (Rational)value;

    /// <summary>An exact constant.</summary>
    public static implicit operator Expr(Rational value)
    {
        var estimate = (double)value;
        var isDouble = value.Denominator.IsPowerOfTwo && double.IsFinite(estimate) && (Rational)estimate == value;
        return new Expr(isDouble ? null : (object)value, estimate);
    }

    /// <summary>A constant that keeps all its digits.</summary>
    public static implicit operator Expr(DoubleDouble value) =>
        value.Lo == 0 || !double.IsFinite(value.Hi) ? value.Hi : (Expr)(Rational)value;

    /// <summary>The whole part. It records guards, so an expression can index a table.</summary>
    public static explicit operator int(Expr value) => checked((int)WholePart(value));

    /// <inheritdoc/>
    public static Expr CreateChecked<TOther>(TOther value) where TOther : INumberBase<TOther> =>
        TryFrom(value, out var result) ? result : throw Unsupported<TOther, Expr>();

    static bool INumberBase<Expr>.TryConvertFromChecked<TOther>(TOther value, out Expr result) => TryFrom(value, out result);

    static bool INumberBase<Expr>.TryConvertFromSaturating<TOther>(TOther value, out Expr result) => TryFrom(value, out result);

    static bool INumberBase<Expr>.TryConvertFromTruncating<TOther>(TOther value, out Expr result) => TryFrom(value, out result);

    static bool INumberBase<Expr>.TryConvertToChecked<TOther>(Expr value, out TOther result) => TryTo(value, OutOfRange.Throw, out result);

    static bool INumberBase<Expr>.TryConvertToSaturating<TOther>(Expr value, out TOther result) =>
        TryTo(value, OutOfRange.Saturate, out result);

    static bool INumberBase<Expr>.TryConvertToTruncating<TOther>(Expr value, out TOther result) =>
        TryTo(value, OutOfRange.Truncate, out result);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryFrom<T>(T value, out Expr result) where T : INumberBase<T>
    {
        if (typeof(T) == typeof(Expr))
            result = As<T, Expr>(value);
        else if (FitsDouble<T>() || typeof(T) == typeof(int))
            result = double.CreateChecked(value);
        else if (typeof(T) == typeof(DoubleDouble))
            result = As<T, DoubleDouble>(value);
        else
            result = Rational.CreateChecked(value);
        return true;
    }

    private static bool TryTo<T>(Expr value, OutOfRange mode, out T result) where T : INumberBase<T>
    {
        if (value.Recorder is not null && IsInteger<T>())
            result = Convert<long, T>((long)WholePart(value), mode);
        else if (value.Source is Rational fraction)
            result = Convert<Rational, T>(fraction, mode);
        else if (value.Source is ConstantFormula && typeof(T) == typeof(Rational))
            result = As<Rational, T>(value.ConstantAs<Rational>());
        else if (value.Source is ConstantFormula && typeof(T) == typeof(DoubleDouble))
            result = As<DoubleDouble, T>(value.ConstantAs<DoubleDouble>());
        else
            result = Convert<double, T>(value.RequireConstant($"Converting it to {typeof(T).Name} would lose its derivatives"), mode);
        return true;
    }

    private T ConstantAs<T>() where T : IFloatingPointIeee754<T>
    {
        var constant = this;
        return Evaluation.Outputs<T>(Recorder.Record(0, _ => [constant]), [])[0];
    }

    private double RequireConstant(string consequence) =>
        Recorder is null ? Estimate : throw new NotSupportedException($"The expression depends on the variables. {consequence}.");
}
