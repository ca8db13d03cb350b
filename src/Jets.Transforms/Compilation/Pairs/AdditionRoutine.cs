using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Jets.Transforms;

/// <summary>a + sign·b in each lane. Unlike a compensated sum, it is accurate however much cancels.</summary>
internal sealed class AdditionRoutine(int target, LaneOperand a, LaneOperand b, double sign, int width)
{
    public PairStage Stage => width == 1 ? RunAlone : RunInLanes;

    [MethodImpl(Routine.Whole)]
    private void RunAlone(PairMemory memory)
    {
        var right = memory[b.Address];
        memory[target] = memory[a.Address] + new DoubleDouble(sign * right.Hi, sign * right.Lo);
    }

    [MethodImpl(Routine.Whole)]
    private void RunInLanes(PairMemory memory)
    {
        for (var lane = 0; lane < width; lane += PairLanes.Count)
            memory.Store(target + lane, memory.Load(a, lane) + memory.Load(b, lane).Signed(Vector256.Create(sign)));
    }
}
