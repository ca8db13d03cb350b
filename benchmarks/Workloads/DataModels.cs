using Jets.Transforms;
using static Jets.JetMath;

namespace Jets.Workloads;

/// <summary>A function that loops over data, and the point to differentiate it at.</summary>
internal sealed record DataModel(Func<Expr[], Expr[]> Body, double[] Point)
{
    /// <summary>For a body with one output.</summary>
    public SmoothFunction Function => Smooth.Function(Point.Length, x => Body(x)[0]);
}

/// <summary>The workloads of peers/data_functions.hpp, which follow GradBench's definitions.</summary>
internal static class DataModels
{
    private const int Bits = 14;

    /// <summary>The log posterior of a mixture of Gaussians.</summary>
    public static DataModel Gmm(int d, int k, int n)
    {
        var rows = Rows.Of(Data(n * d, 100), d);
        return Gmm(d, k, n, rows.Sum);
    }

    /// <summary>The same with any way to sum over the points.</summary>
    public static DataModel Gmm(int d, int k, int n, Func<Func<Expr[], Expr>, Expr> sum)
    {
        var triangle = d * (d - 1) / 2;
        return new(Posterior, Data(k * (1 + 2 * d + triangle), 0));

        Expr[] Posterior(Expr[] x)
        {
            Expr[] means = x[k..(k + k * d)], logs = x[(k + k * d)..(k + 2 * k * d)], lower = x[(k + 2 * k * d)..];
            var diagonal = Array.ConvertAll(logs, log => Exp(log));
            Expr[] levels = [.. logs.Chunk(d).Select((own, c) => x[c] + own.Sum())];
            var likelihood = sum(row => LogSumExp([.. levels.Select((level, c) => level - 0.5 * Norm(row, c))]));
            return [likelihood - n * LogSumExp(x[..k]) - 0.5 * (diagonal.Dot(diagonal) + lower.Dot(lower))];

            Expr Norm(Expr[] row, int c)
            {
                Expr[] centred = [.. row.Select((value, i) => value - means[c * d + i])];
                Expr[] y = [.. centred.Select((value, i) => diagonal[c * d + i] * value)];
                for (int j = 0, entry = c * triangle; j < d; j++)
                {
                    for (var i = j + 1; i < d; i++)
                        y[i] += lower[entry++] * centred[j];
                }

                return y.Dot(y);
            }
        }
    }

    /// <summary>A polynomial of 128 coefficients fitted to the sign function.</summary>
    public static DataModel Llsq(int n) => new(
        x => [0.5 * Rows.Range(n).Sum(i =>
        {
            var t = -1 + 2 * i[0] / (n - 1);
            var residual = Sign(t);
            var power = Expr.One;
            foreach (var coefficient in x)
            {
                residual = residual - power * coefficient;
                power = power * t;
            }

            return residual * residual;
        })],
        Data(128, 0));

    /// <summary>The first column is the label, as ±1.</summary>
    public static DataModel Logistic(int n)
    {
        const int D = 50;
        var values = new double[n, D + 1];
        for (var r = 0; r < n; r++)
        {
            values[r, 0] = r % 2 == 1 ? 1 : -1;
            for (var i = 0; i < D; i++)
                values[r, 1 + i] = Datum(r * D + i, 100);
        }

        var rows = Rows.Of(values);
        return new(x => [rows.Sum(row => Log(1 + Exp(row[0] * row[1..].Dot(x))))], Data(D, 0));
    }

    public static DataModel Kmeans(int k, int n, int d)
    {
        var rows = Rows.Of(Data(n * d, 100), d);
        return new(x => [rows.Sum(row => Rows.Range(k).Min(centre => Distance(row, x, centre[0])))], Data(k * d, 0));

        Expr Distance(Expr[] row, Expr[] x, Expr centre) => row.Select((value, i) => value - Pick(x, centre * d + i)).Sum(gap => gap * gap);
    }

    public static DataModel Lse(int n) => new(
        x =>
        {
            var indices = Rows.Range(n);
            var top = indices.Max(i => Pick(x, i[0]));
            return [top + Log(indices.Sum(i => Exp(Pick(x, i[0]) - top)))];
        },
        Data(n, 0));

    public static DataModel Lstm(int layers, int length)
    {
        var rows = Rows.Of(Characters(length), 2 * Bits);
        return Lstm(layers, length, (start, step) => rows.Fold(start, step));
    }

    /// <summary>A row holds one character's bits and the next one's.</summary>
    public static IEnumerable<double[]> Characters(int length)
    {
        var text = Array.ConvertAll(Functions.Spread(length * Bits, 200), value => value > 0 ? 1.0 : 0);
        return Enumerable.Range(0, length - 1).Select(t => text[(t * Bits)..((t + 2) * Bits)]);
    }

    /// <summary>With any way to fold over the characters. The last entry of the state is the loss.</summary>
    public static DataModel Lstm(int layers, int length, Func<Expr[], Func<Expr[], Expr[], Expr[]>, Expr[]> fold)
    {
        const int B = Bits;
        Expr[] start = [.. Data(2 * layers * B, 100).Select(value => (Expr)value), 0];
        return new(x => [fold(start, (state, row) => Step(x, state, row))[^1] / ((length - 1.0) * B)], Data((8 * layers + 3) * B, 0));

        Expr[] Step(Expr[] x, Expr[] state, Expr[] row)
        {
            var ends = x[(8 * layers * B)..];
            var scores = new Expr[B];
            for (var i = 0; i < B; i++)
            {
                var y = row[i] * ends[i];
                for (var l = 0; l < layers; l++)
                {
                    var (hidden, cell) = (state[2 * l * B + i], state[(2 * l + 1) * B + i]);
                    cell = cell * Sigmoid(Gate(0, y)) + Sigmoid(Gate(1, hidden)) * Tanh(Gate(3, hidden));
                    y = Sigmoid(Gate(2, y)) * Tanh(cell);
                    state[2 * l * B + i] = y;
                    state[(2 * l + 1) * B + i] = cell;

                    Expr Gate(int g, Expr z) => z * x[(8 * l + g) * B + i] + x[(8 * l + 4 + g) * B + i];
                }

                scores[i] = y * ends[B + i] + ends[2 * B + i];
            }

            var level = Log(2 + scores.Sum(score => Exp(score)));
            state[^1] += row[B..].Dot(scores.Select(score => level - score));
            return state;
        }
    }

    /// <summary>Bundle adjustment. The variables are the cameras, the points, and a weight for each observation.</summary>
    public static DataModel Bundle(int cameras, int points, int count)
    {
        var seen = Data(2 * count, 300);
        var rows = Rows.Of(Enumerable.Range(0, count).Select(o => new[] { o % cameras, o % points, o, seen[2 * o], seen[2 * o + 1] }), 5);
        return new(
            x => rows.MapMany(row => Residuals(
                camera: [.. Enumerable.Range(0, 11).Select(i => Pick(x, 11 * row[0] + i))],
                place: [.. Enumerable.Range(0, 3).Select(i => Pick(x, 11 * cameras + 3 * row[1] + i) + (i == 2 ? 5 : 0))],
                weight: 1 + Pick(x, 11 * cameras + 3 * points + row[2]),
                seen: row[3..])),
            [.. Data(11 * cameras, 0), .. Data(3 * points, 100), .. Data(count, 200)]);
    }

    public static Expr LogSumExp(Expr[] terms)
    {
        var top = terms.Aggregate(Max);
        return top + Log(terms.Sum(term => Exp(term - top)));
    }

    public static double[] Data(int size, long offset) => [.. Enumerable.Range(0, size).Select(i => Datum(i, offset))];

    private static Expr[] Residuals(Expr[] camera, Expr[] place, Expr weight, Expr[] seen)
    {
        Expr[] axis = camera[..3], p = [.. place.Zip(camera[3..6], (a, b) => a - b)];
        var square = axis.Dot(axis);
        Expr cos = 1, sinc = 1, along = 0;
        if (square != 0)
        {
            var angle = Sqrt(square);
            cos = Cos(angle);
            sinc = Sin(angle) / angle;
            along = axis.Dot(p) * (1 - cos) / square;
        }

        Expr[] q = [.. p.Select((own, i) => cos * own + sinc * Cross(i) + along * axis[i])];
        Expr[] u = [q[0] / q[2], q[1] / q[2]];
        var r = u.Dot(u);
        var scale = camera[6] * (1 + r * (camera[9] + r * camera[10]));
        return [.. u.Select((own, i) => weight * (scale * own + camera[7 + i] - seen[i]))];

        Expr Cross(int i) => axis[(i + 1) % 3] * p[(i + 2) % 3] - axis[(i + 2) % 3] * p[(i + 1) % 3];
    }

    /// <summary>The spread sequence has period 1009, so a little is added, lest rows repeat.</summary>
    private static double Datum(int i, long offset) => Functions.Spread(offset + i) + i * 1e-9;
}
