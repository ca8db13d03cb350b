using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Jets.Transforms;

/// <summary>A primitive in every lane.</summary>
internal static unsafe class FunctionRoutine
{
    /// <summary>A null <paramref name="primitive"/> stands for Mod.</summary>
    public static Stage Of(object? primitive, int target, LaneOperand a, LaneOperand b, int width) =>
        (Vector128.IsHardwareAccelerated ? InVectors(primitive, target, a, width) : null) ?? primitive switch
        {
            Primitive unary => LaneByLane((x, _) => unary.Of(x), target, a, b, width),
            BinaryPrimitive binary => LaneByLane(binary.Of, target, a, b, width),
            _ => LaneByLane(Piecewise.Mod, target, a, b, width),
        };

    private static Stage? InVectors(object? primitive, int target, LaneOperand a, int width) => primitive switch
    {
        Exponential => new Vectorised<VectorExp>(target, a.Address, width).Run,
        Logarithm => new Vectorised<VectorLog>(target, a.Address, width).Run,
        Sine => new Vectorised<VectorSin>(target, a.Address, width).Run,
        Cosine => new Vectorised<VectorCos>(target, a.Address, width).Run,
        HyperbolicTangent => new Vectorised<VectorTanh>(target, a.Address, width).Run,
        HyperbolicSecantSquared => new Vectorised<VectorSechSquared>(target, a.Address, width).Run,
        Logistic => new Vectorised<VectorSigmoid>(target, a.Address, width).Run,
        LogarithmOfOnePlus => new Vectorised<VectorLogP1>(target, a.Address, width).Run,
        SmoothRamp => new Vectorised<VectorSoftplus>(target, a.Address, width).Run,
        Truth => new Vectorised<VectorTruth>(target, a.Address, width).Run,
        _ => null,
    };

    private static Stage LaneByLane(Func<double, double, double> function, int target, LaneOperand a, LaneOperand b, int width) => memory =>
    {
        for (var lane = 0; lane < width; lane++)
            memory[target + lane] = function(memory[a.Address + lane * a.Stride], memory[b.Address + lane * b.Stride]);
    };

    private sealed class Vectorised<TFunction>(int target, int source, int width) where TFunction : struct, IVectorFunction
    {
        [MethodImpl(Routine.Whole)]
        public void Run(double* memory)
        {
            for (var first = 0; first < width; first += MemoryMap.Line)
            {
                TFunction.Of(Vector512.Load(memory + source + first), out var ordinary).Store(memory + target + first);
                for (var rest = ~ordinary.ExtractMostSignificantBits() & 0xFF; rest != 0; rest &= rest - 1)
                {
                    var lane = first + BitOperations.TrailingZeroCount(rest);
                    if (lane < width)
                        memory[target + lane] = TFunction.Of(memory[source + lane]);
                }
            }
        }
    }
}
