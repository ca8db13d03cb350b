namespace Jets.Flows;

/// <summary>
/// Finds where a polynomial first turns negative. It lies within the hull of its Bernstein coefficients, so an interval
/// in which those are all positive hides no root, not even a close pair; and one change of sign means one root.
/// </summary>
internal sealed class FirstRoot<T>(int order) where T : IFloatingPointIeee754<T>
{
    /// <summary>Enough to bisect down to the smallest double there is, or through the digits of any wider number.</summary>
    private const int MostIterations = 8000;

    /// <summary>A share that no rounding could take to 1.</summary>
    private const double PlainlyLess = 0.9;

    private readonly T[] _rest = new T[order + 1];
    private readonly T[] _left = new T[order + 1];
    private readonly T[] _right = new T[order + 1];
    private T[]? _binomials;

    /// <summary>The polynomial, for the caller to write. It must not be negative at 0.</summary>
    public T[] Coefficients { get; } = new T[order + 1];

    private static T Half => T.CreateTruncating(0.5);

    /// <summary>Expands a polynomial about another point, in place, by rounds of Horner's rule.</summary>
    public static void Shift(Span<T> terms, T origin)
    {
        for (var k = 0; k < terms.Length - 1; k++)
        {
            for (var j = terms.Length - 2; j >= k; j--)
                terms[j] = Scalar.MultiplyAdd(origin, terms[j + 1], terms[j]);
        }
    }

    /// <summary>If it turns negative between 0 and the end, moves the end there.</summary>
    public bool Shorten(ref T end)
    {
        if (!MayTurnNegative(end))
            return false;
        if (!IsMonotone(out var last))
            return Isolate(ref end);
        if (last < T.Zero)
            end = Refine(T.Zero, end, guess: _rest[0] / (_rest[0] - last) * end);
        return last < T.Zero;
    }

    private static int SignChanges(T[] coefficients)
    {
        var changes = 0;
        var isNegative = false;
        foreach (var coefficient in coefficients)
        {
            if (coefficient < T.Zero == isNegative)
                continue;
            changes++;
            isNegative = !isNegative;
        }

        return changes;
    }

    /// <summary>Halves the interval until its first part has one root, or none.</summary>
    private bool Isolate(ref T end)
    {
        ToBernstein();
        var (start, share) = (T.Zero, T.One);
        for (var i = 0; i < MostIterations; i++)
        {
            Split(share);
            var changes = SignChanges(_left);
            var stop = start + share * (end - start);
            var isNarrowest = T.Abs(stop - start) <= Precision.Epsilon<T>() * T.Abs(stop);
            if (_left[order] < T.Zero && (changes <= 1 || isNarrowest))
            {
                end = Refine(start, stop, guess: Half * (start + stop));
                return true;
            }

            if (changes > 0 && !isNarrowest)
            {
                share *= Half;
                continue;
            }

            if (share == T.One)
                return false;
            _right.CopyTo(_rest, 0);
            start = stop;
            share = T.Min(share + share, T.One);
        }

        // Only a polynomial that clings to zero gets here, and the next step can look again.
        end = start;
        return true;
    }

    /// <summary>Scales the interval to [0, 1], and tries the cheap bound in which only the negative terms count.</summary>
    private bool MayTurnNegative(T end)
    {
        var terms = Coefficients;
        var scaled = _rest.AsSpan(0, terms.Length);
        var power = T.One;
        var lowest = terms[0];
        for (var k = 0; k < terms.Length; k++, power *= end)
        {
            var term = scaled[k] = terms[k] * power;
            lowest += T.MinNumber(term, T.Zero);
        }

        return lowest < T.Zero;
    }

    /// <summary>Whether the slope's first term plainly outweighs the rest, as at most roots. The last value then decides.</summary>
    private bool IsMonotone(out T last)
    {
        var sum = T.Zero;
        var others = T.Zero;
        var degree = Scalar.Whole<T>(order);
        for (var k = order; k >= 2; k--, degree -= T.One)
        {
            sum += _rest[k];
            others += degree * T.Abs(_rest[k]);
        }

        last = sum + _rest[1] + _rest[0];
        return others < T.CreateTruncating(PlainlyLess) * T.Abs(_rest[1]);
    }

    /// <summary>bᵢ = Σ C(i, k)/C(n, k)·aₖ.</summary>
    private void ToBernstein()
    {
        var binomials = _binomials ??= Binomials();
        var rest = _rest;
        for (var k = 1; k < rest.Length; k++)
            rest[k] /= binomials[k];
        for (var pass = 1; pass < rest.Length; pass++)
        {
            var before = rest[pass - 1];
            for (var i = pass; i < rest.Length; i++)
                (before, rest[i]) = (rest[i], rest[i] + before);
        }
    }

    private T[] Binomials()
    {
        var binomials = new T[order + 1];
        binomials[0] = T.One;
        for (var k = 1; k <= order; k++)
            binomials[k] = binomials[k - 1] * Scalar.Whole<T>(order - k + 1) / Scalar.Whole<T>(k);
        return binomials;
    }

    /// <summary>De Casteljau's algorithm, on what is left of the interval.</summary>
    private void Split(T share)
    {
        _rest.CopyTo(_left, 0);
        _right[order] = _left[order];
        for (var pass = 1; pass <= order && share != T.One; pass++)
        {
            for (var i = order; i >= pass; i--)
                _left[i] = _left[i - 1] + share * (_left[i] - _left[i - 1]);
            _right[order - pass] = _left[order];
        }
    }

    /// <summary>Newton's method, which bisects whenever it would leave the bracket.</summary>
    private T Refine(T low, T high, T guess)
    {
        var terms = new Column<OneLane<T>>(Lanes.Of<T, OneLane<T>>(Coefficients), place: 0, stride: 1, order);
        var x = guess;
        for (var i = 0; i < MostIterations; i++)
        {
            var (value, slope) = Horner<T, OneLane<T>>.At(terms, order, new(x));
            (low, high) = value.Value < T.Zero ? (low, x) : (x, high);
            var next = x - value.Value / slope.Value;
            if (!(next > low && next < high) && next != x)
                next = Half * (low + high);
            if (T.Abs(next - x) <= Precision.Epsilon<T>() * T.Abs(x))
                return next;
            x = next;
        }

        return x;
    }
}
