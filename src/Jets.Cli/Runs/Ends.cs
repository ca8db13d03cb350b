using Jets.Cli.Output;
using Jets.Cli.Starts;
using Jets.Cli.Terms;

namespace Jets.Cli.Runs;

/// <summary>Solves the rows of a table of starts, a chunk at a time, so that memory does not grow with their number.</summary>
internal sealed class Ends<T> where T : IFloatingPointIeee754<T>
{
    private const int MostRowsInChunk = 1 << 13, MostValuesInChunk = 1 << 21, FewestRowsInChunk = 16;

    private readonly StartsTable<T> _starts;
    private readonly Readings<T> _readings;
    private readonly Func<T[], T[]> _startOf;
    private readonly Func<T[][], IProgress<double>, IReadOnlyList<Solution<T>>> _solve;
    private readonly int _chunk;

    public Ends(Problem<T> problem, StartsTable<T> starts, Interval interval, Func<Ensemble<T>, Ensemble<T>> configured)
    {
        var model = problem.Model;
        var ode = Dynamics.Of(model, model.Globals, listsEvents: false);

        // Even a shard without rows refuses bad options.
        _ = configured(ode.Ensemble<T>([]));
        (_starts, _readings) = (starts, new Readings<T>(model, areMany: true));
        _startOf = Values.Function<T>(problem.StartBy(starts.Slots), model.Names.Count, isCalledOften: true);
        _chunk = Math.Clamp(MostValuesInChunk / model.Names.Count, FewestRowsInChunk, MostRowsInChunk);
        _solve = (values, progress) => configured(ode.Ensemble<T>(values.Select(start => start[..model.States])))
            .WithParametersEach(values.Select(start => start[model.States..]))
            .WithProgress(progress)
            .Until(T.CreateChecked(interval.Until));
        var given = starts.Slots.Select(slot => new Column(model.Names[slot] + (slot < model.Variables ? "(0)" : ""), "start"));
        Columns = [new("row"), .. given, new("outcome"), new("time"), new("steps"), .. _readings.Columns];
    }

    public Column[] Columns { get; }

    public int Count { get; private set; }

    public int Failed { get; private set; }

    public (int Row, OdeOutcome Outcome)? FirstFailure { get; private set; }

    /// <summary>A line for each of these rows, which it numbers from 1.</summary>
    public IEnumerable<Cell[]> Of(IEnumerable<int> rows, IProgress<double> progress)
    {
        var total = rows.Count();
        foreach (var chunk in rows.Chunk(_chunk))
        {
            var values = Array.ConvertAll(chunk, row => _startOf(_starts[row]));
            var solutions = _solve(values, new Share(progress, (double)Count / total, (double)chunk.Length / total));
            foreach (var (row, start, end) in chunk.Zip(values, solutions))
            {
                Count++;
                if (!end.Succeeded)
                    (Failed, FirstFailure) = (Failed + 1, FirstFailure ?? (row + 1, end.Outcome));
                yield return
                [
                    Cell.Of(row + 1), .. Cell.OfEach(_starts[row]), Cell.Words(Outcomes.Name(end.Outcome)), Cell.Of(end.Time),
                    Cell.Of(end.StepCount), .. Cell.OfEach(_readings.At(end.Time, end.LastGoodState.AsSpan(), start)),
                ];
            }
        }
    }

    private sealed class Share(IProgress<double> whole, double before, double size) : IProgress<double>
    {
        public void Report(double value) => whole.Report(before + size * value);
    }
}
