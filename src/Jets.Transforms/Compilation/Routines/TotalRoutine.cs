using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Jets.Transforms;

/// <summary>Where a routine finds an operand. A stride of 0 repeats one number in every lane.</summary>
internal readonly record struct LaneOperand(int Address, int Stride);

/// <summary>The weighted sum of some lanes.</summary>
internal sealed unsafe class TotalRoutine(int target, LaneOperand terms, int weights, int width)
{
    private const int Line = MemoryMap.Line;

    /// <summary>The lanes of the last line that count. The others may hold anything, NaN included.</summary>
    private readonly Vector512<double> _last =
        Vector512.LessThanOrEqual(Vector512<double>.Indices, Vector512.Create((double)((width - 1) % Line)));

    [MethodImpl(Routine.Whole)]
    public void Run(double* memory)
    {
        double* term = memory + terms.Address, weight = memory + weights;
        if (terms.Stride == 0)
        {
            var sum = 0.0;
            for (var lane = 0; lane < width; lane++)
                sum += weight[lane] * *term;
            memory[target] = sum;
            return;
        }

        var last = (width - 1) / Line * Line;
        var older = Vector512<double>.Zero;
        var newer = Vector512.Load(term + last) * Vector512.Load(weight + last) & _last;

        // Two sums take turns, so that each addition need not wait for the last.
        for (var lane = 0; lane < last; lane += Line)
            (older, newer) = (newer, Vector512.MultiplyAddEstimate(Vector512.Load(term + lane), Vector512.Load(weight + lane), older));
        memory[target] = Vector512.Sum(older + newer);
    }
}
