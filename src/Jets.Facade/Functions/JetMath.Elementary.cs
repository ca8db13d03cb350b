namespace Jets;

public static partial class JetMath
{
    /// <summary>The square root.</summary>
    public static T Sqrt<T>(T x) where T : IFloatingPointIeee754<T> => Primitive.Sqrt.Of(x);

    /// <inheritdoc cref="Sqrt{T}(T)"/>
    public static Jet<T> Sqrt<T>(Jet<T> x) where T : IFloatingPointIeee754<T> => Primitive.Sqrt.Of(x);

    /// <inheritdoc cref="Sqrt{T}(T)"/>
    public static double Sqrt(double x) => Primitive.Sqrt.Of(x);

    /// <summary>The real cube root.</summary>
    public static T Cbrt<T>(T x) where T : IFloatingPointIeee754<T> => Primitive.Cbrt.Of(x);

    /// <inheritdoc cref="Cbrt{T}(T)"/>
    public static Jet<T> Cbrt<T>(Jet<T> x) where T : IFloatingPointIeee754<T> => Primitive.Cbrt.Of(x);

    /// <inheritdoc cref="Cbrt{T}(T)"/>
    public static double Cbrt(double x) => Primitive.Cbrt.Of(x);

    /// <summary>eˣ.</summary>
    public static T Exp<T>(T x) where T : IFloatingPointIeee754<T> => Primitive.Exp.Of(x);

    /// <inheritdoc cref="Exp{T}(T)"/>
    public static Jet<T> Exp<T>(Jet<T> x) where T : IFloatingPointIeee754<T> => Primitive.Exp.Of(x);

    /// <inheritdoc cref="Exp{T}(T)"/>
    public static double Exp(double x) => Primitive.Exp.Of(x);

    /// <summary>eˣ − 1, accurate near 0.</summary>
    public static T ExpM1<T>(T x) where T : IFloatingPointIeee754<T> => Primitive.ExpM1.Of(x);

    /// <inheritdoc cref="ExpM1{T}(T)"/>
    public static Jet<T> ExpM1<T>(Jet<T> x) where T : IFloatingPointIeee754<T> => Primitive.ExpM1.Of(x);

    /// <inheritdoc cref="ExpM1{T}(T)"/>
    public static double ExpM1(double x) => Primitive.ExpM1.Of(x);

    /// <summary>The natural logarithm.</summary>
    public static T Log<T>(T x) where T : IFloatingPointIeee754<T> => Primitive.Log.Of(x);

    /// <inheritdoc cref="Log{T}(T)"/>
    public static Jet<T> Log<T>(Jet<T> x) where T : IFloatingPointIeee754<T> => Primitive.Log.Of(x);

    /// <inheritdoc cref="Log{T}(T)"/>
    public static double Log(double x) => Primitive.Log.Of(x);

    /// <summary>log(1 + x), accurate near 0.</summary>
    public static T LogP1<T>(T x) where T : IFloatingPointIeee754<T> => Primitive.LogP1.Of(x);

    /// <inheritdoc cref="LogP1{T}(T)"/>
    public static Jet<T> LogP1<T>(Jet<T> x) where T : IFloatingPointIeee754<T> => Primitive.LogP1.Of(x);

    /// <inheritdoc cref="LogP1{T}(T)"/>
    public static double LogP1(double x) => Primitive.LogP1.Of(x);

    /// <summary>The logarithm to base 2.</summary>
    public static T Log2<T>(T x) where T : IFloatingPointIeee754<T> => Primitive.Log2.Of(x);

    /// <inheritdoc cref="Log2{T}(T)"/>
    public static Jet<T> Log2<T>(Jet<T> x) where T : IFloatingPointIeee754<T> => Primitive.Log2.Of(x);

    /// <inheritdoc cref="Log2{T}(T)"/>
    public static double Log2(double x) => Primitive.Log2.Of(x);

    /// <summary>The logarithm to base 10.</summary>
    public static T Log10<T>(T x) where T : IFloatingPointIeee754<T> => Primitive.Log10.Of(x);

    /// <inheritdoc cref="Log10{T}(T)"/>
    public static Jet<T> Log10<T>(Jet<T> x) where T : IFloatingPointIeee754<T> => Primitive.Log10.Of(x);

    /// <inheritdoc cref="Log10{T}(T)"/>
    public static double Log10(double x) => Primitive.Log10.Of(x);

    /// <summary>The sine.</summary>
    public static T Sin<T>(T x) where T : IFloatingPointIeee754<T> => Primitive.Sin.Of(x);

    /// <inheritdoc cref="Sin{T}(T)"/>
    public static Jet<T> Sin<T>(Jet<T> x) where T : IFloatingPointIeee754<T> => Primitive.Sin.Of(x);

    /// <inheritdoc cref="Sin{T}(T)"/>
    public static double Sin(double x) => Primitive.Sin.Of(x);

    /// <summary>The cosine.</summary>
    public static T Cos<T>(T x) where T : IFloatingPointIeee754<T> => Primitive.Cos.Of(x);

    /// <inheritdoc cref="Cos{T}(T)"/>
    public static Jet<T> Cos<T>(Jet<T> x) where T : IFloatingPointIeee754<T> => Primitive.Cos.Of(x);

    /// <inheritdoc cref="Cos{T}(T)"/>
    public static double Cos(double x) => Primitive.Cos.Of(x);

    /// <summary>The tangent.</summary>
    public static T Tan<T>(T x) where T : IFloatingPointIeee754<T> => Primitive.Tan.Of(x);

    /// <inheritdoc cref="Tan{T}(T)"/>
    public static Jet<T> Tan<T>(Jet<T> x) where T : IFloatingPointIeee754<T> => Primitive.Tan.Of(x);

    /// <inheritdoc cref="Tan{T}(T)"/>
    public static double Tan(double x) => Primitive.Tan.Of(x);

    /// <summary>The inverse sine.</summary>
    public static T Asin<T>(T x) where T : IFloatingPointIeee754<T> => Primitive.Asin.Of(x);

    /// <inheritdoc cref="Asin{T}(T)"/>
    public static Jet<T> Asin<T>(Jet<T> x) where T : IFloatingPointIeee754<T> => Primitive.Asin.Of(x);

    /// <inheritdoc cref="Asin{T}(T)"/>
    public static double Asin(double x) => Primitive.Asin.Of(x);

    /// <summary>The inverse cosine.</summary>
    public static T Acos<T>(T x) where T : IFloatingPointIeee754<T> => Primitive.Acos.Of(x);

    /// <inheritdoc cref="Acos{T}(T)"/>
    public static Jet<T> Acos<T>(Jet<T> x) where T : IFloatingPointIeee754<T> => Primitive.Acos.Of(x);

    /// <inheritdoc cref="Acos{T}(T)"/>
    public static double Acos(double x) => Primitive.Acos.Of(x);

    /// <summary>The inverse tangent.</summary>
    public static T Atan<T>(T x) where T : IFloatingPointIeee754<T> => Primitive.Atan.Of(x);

    /// <inheritdoc cref="Atan{T}(T)"/>
    public static Jet<T> Atan<T>(Jet<T> x) where T : IFloatingPointIeee754<T> => Primitive.Atan.Of(x);

    /// <inheritdoc cref="Atan{T}(T)"/>
    public static double Atan(double x) => Primitive.Atan.Of(x);

    /// <summary>The hyperbolic sine.</summary>
    public static T Sinh<T>(T x) where T : IFloatingPointIeee754<T> => Primitive.Sinh.Of(x);

    /// <inheritdoc cref="Sinh{T}(T)"/>
    public static Jet<T> Sinh<T>(Jet<T> x) where T : IFloatingPointIeee754<T> => Primitive.Sinh.Of(x);

    /// <inheritdoc cref="Sinh{T}(T)"/>
    public static double Sinh(double x) => Primitive.Sinh.Of(x);

    /// <summary>The hyperbolic cosine.</summary>
    public static T Cosh<T>(T x) where T : IFloatingPointIeee754<T> => Primitive.Cosh.Of(x);

    /// <inheritdoc cref="Cosh{T}(T)"/>
    public static Jet<T> Cosh<T>(Jet<T> x) where T : IFloatingPointIeee754<T> => Primitive.Cosh.Of(x);

    /// <inheritdoc cref="Cosh{T}(T)"/>
    public static double Cosh(double x) => Primitive.Cosh.Of(x);

    /// <summary>The hyperbolic tangent.</summary>
    public static T Tanh<T>(T x) where T : IFloatingPointIeee754<T> => Primitive.Tanh.Of(x);

    /// <inheritdoc cref="Tanh{T}(T)"/>
    public static Jet<T> Tanh<T>(Jet<T> x) where T : IFloatingPointIeee754<T> => Primitive.Tanh.Of(x);

    /// <inheritdoc cref="Tanh{T}(T)"/>
    public static double Tanh(double x) => Primitive.Tanh.Of(x);

    /// <summary>The inverse hyperbolic sine.</summary>
    public static T Asinh<T>(T x) where T : IFloatingPointIeee754<T> => Primitive.Asinh.Of(x);

    /// <inheritdoc cref="Asinh{T}(T)"/>
    public static Jet<T> Asinh<T>(Jet<T> x) where T : IFloatingPointIeee754<T> => Primitive.Asinh.Of(x);

    /// <inheritdoc cref="Asinh{T}(T)"/>
    public static double Asinh(double x) => Primitive.Asinh.Of(x);

    /// <summary>The inverse hyperbolic cosine.</summary>
    public static T Acosh<T>(T x) where T : IFloatingPointIeee754<T> => Primitive.Acosh.Of(x);

    /// <inheritdoc cref="Acosh{T}(T)"/>
    public static Jet<T> Acosh<T>(Jet<T> x) where T : IFloatingPointIeee754<T> => Primitive.Acosh.Of(x);

    /// <inheritdoc cref="Acosh{T}(T)"/>
    public static double Acosh(double x) => Primitive.Acosh.Of(x);

    /// <summary>The inverse hyperbolic tangent.</summary>
    public static T Atanh<T>(T x) where T : IFloatingPointIeee754<T> => Primitive.Atanh.Of(x);

    /// <inheritdoc cref="Atanh{T}(T)"/>
    public static Jet<T> Atanh<T>(Jet<T> x) where T : IFloatingPointIeee754<T> => Primitive.Atanh.Of(x);

    /// <inheritdoc cref="Atanh{T}(T)"/>
    public static double Atanh(double x) => Primitive.Atanh.Of(x);

    /// <summary>The error function.</summary>
    public static T Erf<T>(T x) where T : IFloatingPointIeee754<T> => Primitive.Erf.Of(x);

    /// <inheritdoc cref="Erf{T}(T)"/>
    public static Jet<T> Erf<T>(Jet<T> x) where T : IFloatingPointIeee754<T> => Primitive.Erf.Of(x);

    /// <inheritdoc cref="Erf{T}(T)"/>
    public static double Erf(double x) => Primitive.Erf.Of(x);

    /// <summary>1 − erf x, accurate in the tail.</summary>
    public static T Erfc<T>(T x) where T : IFloatingPointIeee754<T> => Primitive.Erfc.Of(x);

    /// <inheritdoc cref="Erfc{T}(T)"/>
    public static Jet<T> Erfc<T>(Jet<T> x) where T : IFloatingPointIeee754<T> => Primitive.Erfc.Of(x);

    /// <inheritdoc cref="Erfc{T}(T)"/>
    public static double Erfc(double x) => Primitive.Erfc.Of(x);

    /// <summary>log |Γ(x)|.</summary>
    public static T LogGamma<T>(T x) where T : IFloatingPointIeee754<T> => Primitive.LogGamma.Of(x);

    /// <inheritdoc cref="LogGamma{T}(T)"/>
    public static Jet<T> LogGamma<T>(Jet<T> x) where T : IFloatingPointIeee754<T> => Primitive.LogGamma.Of(x);

    /// <inheritdoc cref="LogGamma{T}(T)"/>
    public static double LogGamma(double x) => Primitive.LogGamma.Of(x);

    /// <summary>1/(1 + e⁻ˣ).</summary>
    public static T Sigmoid<T>(T x) where T : IFloatingPointIeee754<T> => Primitive.Sigmoid.Of(x);

    /// <inheritdoc cref="Sigmoid{T}(T)"/>
    public static Jet<T> Sigmoid<T>(Jet<T> x) where T : IFloatingPointIeee754<T> => Primitive.Sigmoid.Of(x);

    /// <inheritdoc cref="Sigmoid{T}(T)"/>
    public static double Sigmoid(double x) => Primitive.Sigmoid.Of(x);

    /// <summary>log(1 + eˣ).</summary>
    public static T Softplus<T>(T x) where T : IFloatingPointIeee754<T> => Primitive.Softplus.Of(x);

    /// <inheritdoc cref="Softplus{T}(T)"/>
    public static Jet<T> Softplus<T>(Jet<T> x) where T : IFloatingPointIeee754<T> => Primitive.Softplus.Of(x);

    /// <inheritdoc cref="Softplus{T}(T)"/>
    public static double Softplus(double x) => Primitive.Softplus.Of(x);

    /// <summary>sin(x)/x, and 1 at 0.</summary>
    public static T Sinc<T>(T x) where T : IFloatingPointIeee754<T> => Primitive.Sinc.Of(x);

    /// <inheritdoc cref="Sinc{T}(T)"/>
    public static Jet<T> Sinc<T>(Jet<T> x) where T : IFloatingPointIeee754<T> => Primitive.Sinc.Of(x);

    /// <inheritdoc cref="Sinc{T}(T)"/>
    public static double Sinc(double x) => Primitive.Sinc.Of(x);

    /// <summary>(eˣ − 1)/x, and 1 at 0.</summary>
    public static T Exprel<T>(T x) where T : IFloatingPointIeee754<T> => Primitive.Exprel.Of(x);

    /// <inheritdoc cref="Exprel{T}(T)"/>
    public static Jet<T> Exprel<T>(Jet<T> x) where T : IFloatingPointIeee754<T> => Primitive.Exprel.Of(x);

    /// <inheritdoc cref="Exprel{T}(T)"/>
    public static double Exprel(double x) => Primitive.Exprel.Of(x);
}
