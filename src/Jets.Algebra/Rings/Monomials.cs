namespace Jets.Algebra;

/// <summary>
/// Numbers the monomials of a ring by degree and then lexicographically: 1, x, y, x², xy, y² …
/// They form a tree, in which a monomial is its parent times its last variable. A lower order is a prefix.
/// </summary>
internal sealed class Monomials
{
    /// <summary>The index of a product that the ring truncates.</summary>
    public const int Vanishes = -1;

    private readonly int _variables;
    private readonly int[] _starts;
    private readonly int[] _parents;
    private readonly int[] _lasts;
    private readonly int[] _times;

    public Monomials(Ring ring)
    {
        _variables = ring.Variables;
        _starts = new int[ring.Order + 2];
        _parents = new int[ring.Size];
        _lasts = new int[ring.Size];
        var lastPowers = new int[ring.Size];
        var times = new List<int>();
        var count = _starts[1] = 1;
        for (var degree = 0; degree < ring.Order; degree++)
        {
            for (var m = _starts[degree]; m < _starts[degree + 1]; m++)
            {
                // An earlier variable commutes past the last one, to a product that is already numbered.
                for (var v = 0; v < _lasts[m]; v++)
                {
                    var sibling = times[_parents[m] * _variables + v];
                    times.Add(sibling == Vanishes ? Vanishes : times[sibling * _variables + _lasts[m]]);
                }

                for (var v = _lasts[m]; v < _variables; v++)
                {
                    var power = v == _lasts[m] ? lastPowers[m] + 1 : 1;
                    var kept = power <= ring.HighestPower(v);
                    times.Add(kept ? count : Vanishes);
                    if (kept)
                    {
                        _parents[count] = m;
                        _lasts[count] = v;
                        lastPowers[count++] = power;
                    }
                }
            }

            _starts[degree + 2] = count;
        }

        _times = [.. times];
    }

    /// <summary>The <see cref="Start"/> of each degree.</summary>
    public ReadOnlySpan<int> Starts => _starts;

    /// <summary>The index of the first monomial of a degree; one degree past the order gives the size.</summary>
    public int Start(int degree) => _starts[degree];

    public int End(int degree) => _starts[degree + 1];

    public int Parent(int monomial) => _parents[monomial];

    public int LastVariable(int monomial) => _lasts[monomial];

    public int Times(int monomial, int variable) => monomial < _starts[^2] ? _times[monomial * _variables + variable] : Vanishes;

    public int Product(int monomial, int other)
    {
        for (; other != 0 && monomial != Vanishes; other = _parents[other])
            monomial = Times(monomial, _lasts[other]);
        return monomial;
    }

    public int IndexOf(ReadOnlySpan<int> powers)
    {
        var monomial = 0;
        for (var v = 0; v < powers.Length; v++)
        {
            for (var n = 0; n < powers[v] && monomial != Vanishes; n++)
                monomial = Times(monomial, v);
        }

        return monomial;
    }

    public int[] Powers(int monomial)
    {
        var powers = new int[_variables];
        for (; monomial != 0; monomial = _parents[monomial])
            powers[_lasts[monomial]]++;
        return powers;
    }

    /// <summary>The power of one variable in every monomial.</summary>
    public int[] PowersOf(int variable)
    {
        var powers = new int[_parents.Length];
        for (var m = 1; m < powers.Length; m++)
            powers[m] = powers[_parents[m]] + (_lasts[m] == variable ? 1 : 0);
        return powers;
    }

    /// <summary>Where each monomial, times the monomial <paramref name="factor"/> of a larger ring, stands in that ring.</summary>
    public int[] Within(Monomials larger, int factor = 0)
    {
        var positions = new int[_parents.Length];
        positions[0] = factor;
        for (var m = 1; m < positions.Length; m++)
            positions[m] = larger.Times(positions[_parents[m]], _lasts[m]);
        return positions;
    }
}
