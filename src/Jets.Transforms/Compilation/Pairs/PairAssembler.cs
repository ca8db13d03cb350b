using static Jets.Transforms.LaneProgram;

namespace Jets.Transforms;

/// <summary>
/// The back end for double-double. A term of a convolution takes twelve instructions here, and there are thousands of terms in a step.
/// As IL they would keep the JIT for seconds, and outgrow the cache. So each sum is a routine that loops over a table of addresses.
/// </summary>
internal sealed unsafe class PairAssembler
{
    private readonly LaneProgram _program;
    private readonly ProductSums _sums;
    private readonly MemoryMap _memory;
    private readonly Convolutions _convolutions;
    private readonly int[] _strips;

    private PairAssembler(LaneProgram program)
    {
        var fusion = new Fusion(program, enabled: true);
        _program = program;
        _sums = new ProductSums(program, fusion);
        _memory = new MemoryMap(program, fusion, chunks: []);
        _convolutions = new Convolutions(from n in Computed where program.Widths[n] == 1 && _sums.IsSum(n) select (n, _sums.Terms(n)));
        _strips = [.. _convolutions.StripLengths.Select(_memory.Allocate)];
    }

    private Graph Graph => _program.Graph;

    private IEnumerable<int> Computed => Enumerable.Range(0, Graph.Count)
        .Where(n => _program.Uses[n] > 0 && _program.Roles[n] is Role.Instruction or Role.Routine && !_sums.IsInside(n));

    /// <summary>One for each lane of each output.</summary>
    private IEnumerable<(int Node, int Address)> Outputs => Graph.Outputs.Zip(_program.OutputWidths, Enumerable.Repeat)
        .SelectMany(lanes => lanes)
        .Select((n, lane) => (n, _memory.Outputs.Start.Value + lane));

    public static Kernel<DoubleDouble> Assemble(LaneProgram program)
    {
        var assembler = new PairAssembler(program);
        Func<PairStage>[] planned = [.. assembler.Computed.Select(assembler.StageOf)];

        // Made one after another, they lie together on the heap. Scattered, they would run a fifth slower until a collection.
        var stages = Array.ConvertAll(planned, make => make());
        var constants = assembler.Constants();
        int[] varying = [.. from lane in assembler.Outputs where program.Graph.Nodes[lane.Node].Op != Op.Constant select lane.Address];
        var size = assembler._memory.Size;
        var inputs = assembler._memory.Inputs;
        var outputs = assembler._memory.Outputs;
        return new Kernel<DoubleDouble>(() => new PairWorkspace(size, inputs, outputs, constants, stages, varying));
    }

    /// <summary>Any operation, by the arithmetic of <see cref="DoubleDouble"/> itself.</summary>
    private static PairStage LaneByLane(int target, Op op, object? primitive, LaneOperand[] operands, int width)
    {
        var node = new Node(op, 0, 1, op == Op.Select ? 2 : 0);
        return memory =>
        {
            Span<DoubleDouble> values = [default, default, default];
            for (var lane = 0; lane < width; lane++)
            {
                for (var i = 0; i < operands.Length; i++)
                    values[i] = memory[operands[i].Address + lane * operands[i].Stride];
                memory[target + lane] = Evaluation.Of<DoubleDouble>(node, [primitive!], [], values);
            }
        };
    }

    private static PairStage Gather(int target, int[] sources)
    {
        var move = GatherRoutine.Of([(target, sources)]);
        return memory =>
        {
            move(memory.High);
            move(memory.Low);
        };
    }

    private static ProductTerm[] TermsOfTotal(LaneOperand terms, LaneOperand weights, int count) =>
    [
        .. from lane in Enumerable.Range(0, count)
           select new ProductTerm(new(terms.Address + lane * terms.Stride, 0), new(weights.Address + lane, 0), Sign: 1),
    ];

    /// <summary>All is worked out here, and the stage is made later, with no garbage beside it.</summary>
    private Func<PairStage> StageOf(int n)
    {
        var node = Graph.Nodes[n];
        var target = Operand(n).Address;
        var width = _program.Widths[n];
        var ofSum = new SumTarget(target, _sums.Factor(n) is { } factor ? Operand(factor).Address : MemoryMap.Nowhere);
        if (_convolutions.Of(n) is { } plan)
        {
            (int, int)[] copies = [.. plan.Copies.Select(copy => (Operand(copy.Node).Address, Address(copy.Slot)))];
            var newest = Terms(plan.Newest);
            return () => new ConvolutionRoutine(ofSum, [.. copies], Address(plan.Left), Address(plan.Right), plan.Signs, newest).Run;
        }

        if (_sums.IsSum(n))
            return SumOf(Terms(_sums.Terms(n)));
        var operands = Array.ConvertAll(_program.Reads(n).ToArray(), Operand);
        return node.Op switch
        {
            Op.Add => () => new AdditionRoutine(target, operands[0], operands[1], sign: 1, width).Stage,
            Op.Subtract => () => new AdditionRoutine(target, operands[0], operands[1], sign: -1, width).Stage,
            Op.Negate => SumOf([new(operands[0], Operand(_program.One), Sign: -1)]),
            Op.Total => SumOf(TermsOfTotal(operands[0], operands[1], _program.Widths[node.B])),
            Op.Gather => Ready(Gather(target, Array.ConvertAll(Forwarding.Picks(Graph, node), _memory.Address))),
            _ => () => LaneByLane(target, node.Op, node.UsesTable ? Graph.Table[node.C] : null, operands, width),
        };

        Func<PairStage> SumOf(ProductTerm[] terms) => () => new ProductSumRoutine(ofSum, terms, width).Stage;

        static Func<PairStage> Ready(PairStage stage) => () => stage;
    }

    private ProductTerm[] Terms(IEnumerable<SignedProduct> terms) =>
        [.. terms.Select(term => new ProductTerm(Operand(term.Left), Operand(term.Right), term.Sign))];

    private int Address(Slot slot) => _strips[slot.Strip] + slot.Place;

    private LaneOperand Operand(int n)
    {
        _memory.Place(n);
        return new LaneOperand(_memory.Addresses[n], _program.Widths[n] == 1 ? 0 : 1);
    }

    /// <summary>The map holds each constant as a double. A fraction is then written again, with all its digits.</summary>
    private (int Address, DoubleDouble Value)[] Constants()
    {
        var doubles = _memory.Constants.SelectMany(run => run.Values.Select((value, i) => (run.Address + i, (DoubleDouble)value)));
        var fractions =
            from place in _memory.Addresses.Select((address, n) => (Node: n, Address: address)).Concat(Outputs)
            where place.Address != MemoryMap.Nowhere && Graph.Nodes[place.Node] is { Op: Op.Constant, IsDouble: false }
            select (place.Address, Evaluation.Constant<DoubleDouble>(Graph.Nodes[place.Node], Graph.Table));
        return [.. doubles, .. fractions];
    }
}
