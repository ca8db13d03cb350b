using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace Jets.Transforms;

/// <summary>Sign·Left·Right.</summary>
internal readonly record struct ProductTerm(LaneOperand Left, LaneOperand Right, double Sign)
{
    [MethodImpl(AggressiveInlining)]
    public DoubleDouble SignedLeft(PairMemory memory)
    {
        var left = memory[Left.Address];
        return new(Sign * left.Hi, Sign * left.Lo);
    }
}

/// <summary>A compensated sum of products, in each lane. Only a single one may have a factor.</summary>
internal sealed class ProductSumRoutine(SumTarget target, ProductTerm[] terms, int width)
{
    private readonly ProductTerm _first = terms[0];
    private readonly ProductTerm[] _rest = terms[1..];

    public PairStage Stage => (width, _rest.Length, _first.Sign, target.Factor) switch
    {
        (1, 0, 1, MemoryMap.Nowhere) => Multiply,
        (1, _, _, _) => RunAlone,
        _ => RunInLanes,
    };

    [MethodImpl(AggressiveInlining)]
    private static PairLanes Product(PairMemory memory, in ProductTerm term, int lane) =>
        PairLanes.Product(memory.Load(term.Left, lane).Signed(Vector256.Create(term.Sign)), memory.Load(term.Right, lane));

    [MethodImpl(Routine.Whole)]
    private void Multiply(PairMemory memory) => memory[target.Address] = memory[_first.Left.Address] * memory[_first.Right.Address];

    [MethodImpl(Routine.Whole)]
    private void RunAlone(PairMemory memory)
    {
        var sum = new CompensatedSum(_first.SignedLeft(memory), memory[_first.Right.Address]);
        foreach (ref readonly var term in _rest.AsSpan())
            sum.Add(term.SignedLeft(memory), memory[term.Right.Address]);
        target.Store(memory, sum);
    }

    /// <summary>Both halves of a line go in one pass over the terms.</summary>
    [MethodImpl(Routine.Whole)]
    private void RunInLanes(PairMemory memory)
    {
        for (var lane = 0; lane < width; lane += MemoryMap.Line)
        {
            var middle = lane + PairLanes.Count;
            var lower = Product(memory, _first, lane);
            var upper = Product(memory, _first, middle);
            foreach (ref readonly var term in _rest.AsSpan())
            {
                lower = lower.With(Product(memory, term, lane));
                upper = upper.With(Product(memory, term, middle));
            }

            memory.Store(target.Address + lane, lower.Normalized());
            memory.Store(target.Address + middle, upper.Normalized());
        }
    }
}
