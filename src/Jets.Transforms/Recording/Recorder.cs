using System.Runtime.CompilerServices;

namespace Jets.Transforms;

/// <summary>Settles a comparison between two nodes of a recording that is under way.</summary>
internal delegate bool Decider(Recorder recorder, Comparison comparison, int left, int right);

/// <summary>
/// One run of a program on expressions. Each <see cref="Expr"/> knows its recorder, so there is no ambient tape,
/// and perturbations of different recordings cannot be confused.
/// </summary>
internal sealed class Recorder
{
    private const int Finished = -1;

    private readonly Decider _decide;
    private readonly bool _captures;
    private readonly List<Guard> _guards = [];
    private Dictionary<(object Source, int Index), int>? _imported;
    private long _depth;
    private int _thread = Environment.CurrentManagedThreadId;

    /// <summary>Starts a recording. If it <paramref name="captures"/>, expressions of enclosing ones become its further inputs.</summary>
    public Recorder(int inputs, Decider decide, bool captures = false, bool shares = false)
        : this(inputs, decide, captures, new GraphBuilder(inputs, shares))
    {
    }

    private Recorder(int inputs, Decider decide, bool captures, GraphBuilder builder)
    {
        Inputs = inputs;
        _decide = decide;
        _captures = captures;
        Builder = builder;
    }

    /// <summary>The sides that its ties take. Only a user's program has them: a pass over a graph keeps the sides that it finds.</summary>
    public TieSides? Sides { get; init; }

    /// <summary>What it records the body of, if that has something to say in it.</summary>
    public object? Owner { get; init; }

    /// <summary>The number of inputs that were declared.</summary>
    public int Inputs { get; }

    public GraphBuilder Builder { get; }

    /// <summary>The expressions of enclosing recordings that this one has used, in the order of their input numbers.</summary>
    public List<Expr> Captures { get; } = [];

    /// <summary>A recorder for a program that does not branch, such as a sweep.</summary>
    public static Recorder Branchless(int inputs) => new(inputs, Refuse);

    public static Graph Record(int inputs, Func<Expr[], Expr[]> program) => Branchless(inputs).Run(program);

    /// <summary>The same with room for so many nodes.</summary>
    public static Graph Record(int inputs, long nodes, Func<Expr[], Expr[]> program)
    {
        var builder = new GraphBuilder(inputs, capacity: (int)Math.Min(nodes, GraphBuilder.MaxNodes));
        return new Recorder(inputs, Refuse, captures: false, builder).Run(program);
    }

    /// <summary>Records a graph anew, and keeps its guards. The pass gets it with their operands as further outputs.</summary>
    public static Graph Rewrite(Graph graph, Func<Graph, Expr[], Expr[]> pass)
    {
        int[] wanted = [.. graph.Outputs, .. graph.GuardOperands];
        var inputs = graph.EachNode.Count(node => node.Op == Op.Input);
        var rewritten = Record(inputs, x => pass(graph.Giving(wanted), x));
        var sides = rewritten.Outputs[graph.Outputs.Length..];
        Guard[] guards = [.. graph.Guards.Select((guard, g) => guard with { Left = sides[2 * g], Right = sides[2 * g + 1] })];
        return rewritten.Giving(rewritten.Outputs[..graph.Outputs.Length], guards);
    }

    /// <summary>The recording in which an operation on expressions of these two belongs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Recorder? Innermost(Recorder? a, Recorder? b) => a == b || b is null ? a : a is null || b._depth > a._depth ? b : a;

    /// <summary>The same for any number of expressions; null if all are constants.</summary>
    public static Recorder? Innermost(ReadOnlySpan<Expr> operands)
    {
        Recorder? innermost = null;
        foreach (var operand in operands)
            innermost = Innermost(innermost, operand.Recorder);
        return innermost;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public Graph Run(Func<Expr[], Expr[]> program, Graph? earlier = null)
    {
        byte local = 0;
        _depth = CallDepth.Of(ref local);
        try
        {
            var inputs = new Expr[Inputs];
            for (var i = 0; i < inputs.Length; i++)
                inputs[i] = new Expr(this, i);
            return Builder.Finish(Array.ConvertAll(program(inputs), Import), [.. _guards], earlier);
        }
        finally
        {
            _thread = Finished;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Expr Append(Op op, Expr a, Expr b)
    {
        RequireOpen();
        return new Expr(this, Builder.Append(new Node(op, Import(a), Import(b))));
    }

    public Expr Append(Op op, object? entry, params ReadOnlySpan<Expr> operands)
    {
        RequireOpen();
        Span<int> fields = [0, 0, entry is null ? 0 : Builder.Entry(entry)];
        for (var i = 0; i < operands.Length; i++)
            fields[i] = Import(operands[i]);
        return new Expr(this, Builder.Append(new Node(op, fields[0], fields[1], fields[2])));
    }

    /// <summary>Records a call, and gives its results. If it takes lists, a stretch of inputs among them costs one node.</summary>
    public void Append(ISubprogram subprogram, ExprList operands, Span<Expr> results)
    {
        RequireOpen();
        var list = -1;
        foreach (var (first, count) in operands.Stretches)
        {
            var isWhole = count > 1 && subprogram.TakesLists && first.Source == this;
            Join(isWhole ? Builder.Append(new Node(Op.Inputs, first.Index, count)) : Import(first));
            for (var i = 1; i < count && !isWhole; i++)
                Join(Import(new Expr(first.Recorder!, first.Index + i)));
        }

        Builder.Reserve(1 + results.Length);
        var call = Builder.Append(new Node(Op.Call, list, 0, Builder.Entry(subprogram)));
        for (var i = 0; i < results.Length; i++)
            results[i] = new Expr(this, Builder.Append(new Node(Op.Result, call, i)));

        void Join(int item) => list = list < 0 ? item : Builder.Append(new Node(Op.Join, list, item));
    }

    /// <summary>A further input, which stands for no expression of an enclosing recording.</summary>
    public Expr AppendInput()
    {
        RequireOpen();
        Captures.Add(Expr.Zero);
        return new Expr(this, Builder.Append(new Node(Op.Input, Inputs + Captures.Count - 1)));
    }

    /// <summary>Notes that a tie of the two takes the side where the first is larger. False if earlier ties of theirs did not.</summary>
    public bool MayLead(Expr first, Expr second, bool mustLead)
    {
        RequireOpen();
        if (Sides is null)
            return true;
        var (larger, smaller) = (Term(first), Term(second));
        return Sides.MayLead(Builder, larger, smaller, mustLead);

        TieSides.Term Term(Expr x) => x.Recorder is null ? new(x.Estimate) : new(Node: Import(x));
    }

    /// <summary>Has a comparison decided, and notes the outcome as a guard.</summary>
    public bool Branch(Comparison comparison, Expr a, Expr b)
    {
        RequireOpen();
        if (_guards.Count == GraphBuilder.MaxNodes)
            throw GraphBuilder.TooLarge();
        var (left, right) = (Import(a), Import(b));
        if (comparison != Comparison.Equal)
        {
            var (larger, smaller) = comparison == Comparison.Less ? (a, b) : (b, a);
            MayLead(larger, smaller, mustLead: true);
        }

        var outcome = _decide(this, comparison, left, right);
        _guards.Add(new Guard(comparison, left, right, outcome));
        return outcome;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RequireOpen()
    {
        if (_thread != Environment.CurrentManagedThreadId)
            throw NotOpen();
    }

    private static bool Refuse(Recorder recorder, Comparison comparison, int left, int right) => throw new InvalidOperationException(
        "The slope of a primitive compared two numbers, which cannot be recorded. Use Select in place of the branch.");

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Import(Expr x) => x.Source == this ? x.Index : x.Source is null ? Builder.Append(Node.Constant(x.Estimate)) : ImportOnce(x);

    private int ImportOnce(Expr x)
    {
        _imported ??= [];
        if (x.Source is Rational)
            return Builder.Append(Node.Constant(x.Estimate, Builder.Entry(x.Source)));

        // A constant loop is captured by the body of another, or it would run again for each row.
        if (x.Source is ConstantFormula formula && (Owner is null || formula.Loops.Length == 0))
            return Import(formula);
        if (_imported.TryGetValue((x.Source!, x.Index), out var node))
            return node;
        x.Recorder?.RequireOpen();
        if (!_captures)
        {
            throw new InvalidOperationException(
                "Two expressions belong to different recordings. "
                + "To nest derivatives, give the inner At a point of type Expr, as in At((Expr)1).");
        }

        Captures.Add(x);
        return _imported[(x.Source!, x.Index)] = Builder.Append(new Node(Op.Input, Inputs + Captures.Count - 1));
    }

    /// <summary>Operands first, on a stack of our own: a loop can make a formula of any depth.</summary>
    private int Import(ConstantFormula root)
    {
        var pending = new Stack<ConstantFormula>([root]);
        while (!_imported!.ContainsKey((root, 0)))
        {
            var formula = pending.Peek();
            if (Array.Find(formula.Operands, x => x.Source is ConstantFormula f && !_imported.ContainsKey((f, 0))).Source
                is ConstantFormula missing)
                pending.Push(missing);
            else
                _imported[(pending.Pop(), 0)] = Record(formula);
        }

        return _imported[(root, 0)];
    }

    private int Record(ConstantFormula formula)
    {
        if (formula.Op == Op.Result)
            return Import(formula.Operands[0]) + (int)formula.Primitive!;
        if (formula.Primitive is not ISubprogram subprogram)
            return Append(formula.Op, formula.Primitive, formula.Operands).Index;
        var results = new Expr[subprogram.Results];
        Append(subprogram, ExprList.Of(formula.Operands), results);
        return results[0].Index;
    }

    private InvalidOperationException NotOpen() => new(_thread == Finished
        ? "An expression outlived its recording. It is valid only inside the call of the lambda that made it."
        : "An expression was used on another thread than the one that records it. Keep the lambda on one thread.");
}
