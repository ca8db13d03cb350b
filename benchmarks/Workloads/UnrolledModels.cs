using Jets.Transforms;
using static Jets.JetMath;
using static Jets.Workloads.DataModels;

namespace Jets.Workloads;

/// <summary>The <see cref="DataModels"/> with plain C# loops, in which each datum and each step is recorded.</summary>
internal static class UnrolledModels
{
    public static DataModel Gmm(int d, int k, int n)
    {
        var points = Data(n * d, 100);
        return DataModels.Gmm(d, k, n, term => points.Chunk(d).Sum(point => term(Constants(point))));
    }

    public static DataModel Llsq(int n)
    {
        return new(x => [0.5 * Enumerable.Range(0, n).Sum(i => Square(x, -1 + 2.0 * i / (n - 1)))], Data(128, 0));

        static Expr Square(Expr[] x, double t)
        {
            Expr residual = Math.Sign(t);
            var power = 1.0;
            foreach (var coefficient in x)
            {
                residual -= power * coefficient;
                power *= t;
            }

            return residual * residual;
        }
    }

    public static DataModel Logistic(int n)
    {
        const int D = 50;
        var values = Data(n * D, 100);
        return new(x => [Enumerable.Range(0, n).Sum(r => Loss(x, r))], Data(D, 0));

        Expr Loss(Expr[] x, int r)
        {
            Expr score = 0;
            for (var i = 0; i < D; i++)
                score += values[r * D + i] * x[i];
            return Log(1 + Exp(r % 2 == 1 ? score : -score));
        }
    }

    public static DataModel Lse(int n) => new(x => [LogSumExp(x)], Data(n, 0));

    public static DataModel Lstm(int layers, int length) =>
        DataModels.Lstm(layers, length, (start, step) => Characters(length).Select(Constants).Aggregate(start.ToArray(), step));

    /// <summary>One neuron that is fed its own output. No two of its steps can share an instruction.</summary>
    public static DataModel Recurrence(int steps)
    {
        var signal = Data(steps, 100);
        return new(Loss, [0.9, 0.5, 0.1]);

        Expr[] Loss(Expr[] x)
        {
            Expr state = 0, loss = 0;
            foreach (var input in signal)
            {
                state = Tanh(x[0] * state + x[1] * input + x[2]);
                loss += state * state;
            }

            return [loss];
        }
    }

    private static Expr[] Constants(double[] values) => Array.ConvertAll(values, value => (Expr)value);
}
