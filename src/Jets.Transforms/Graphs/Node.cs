using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;

namespace Jets.Transforms;

/// <summary>What a node does. A, B and C are the fields of <see cref="Node"/>.</summary>
internal enum Op
{
    /// <summary>The input numbered A.</summary>
    Input,

    /// <summary>The double in A and B; if C is not negative, that only rounds the fraction at C in the table.</summary>
    Constant,
    Add,
    Subtract,
    Multiply,
    Divide,
    Negate,
    Abs,
    Floor,
    Mod,

    /// <summary>1 or 0, or NaN if an operand is.</summary>
    Less,

    /// <summary>B where A is not 0, else C.</summary>
    Select,

    /// <summary>The primitive at C in the table, of A.</summary>
    Apply,

    /// <summary>The primitive at C in the table, of A and B.</summary>
    ApplyBinary,

    // From here on a node is more than one number, or a part of one that is.

    /// <summary>The list A, with B appended. It has no value.</summary>
    Join,

    /// <summary>In a list, the B inputs from the one numbered A. It has no value.</summary>
    Inputs,

    /// <summary>The subprogram at C in the table, of the list A. It has no value, and its results follow it.</summary>
    Call,

    /// <summary>The result numbered B of the call A.</summary>
    Result,

    // The rest appear only once like nodes have been grouped into lanes.

    /// <summary>The doubles at C in the table, one to a lane.</summary>
    Lanes,

    /// <summary>Lanes picked from the sources A by the selection at C in the table.</summary>
    Gather,

    /// <summary>The sum over the lanes of A times B, which is a <see cref="Lanes"/>.</summary>
    Total,
}

/// <summary>One operation. Its operands are the indices of earlier nodes.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct Node
{
    private const int BitsOfOp = 5, BitsOfC = 32 - BitsOfOp;

    private readonly int _a;
    private readonly int _b;

    // Nodes are most of a compilation's memory, so C shares a word with the operation. That of a Select, whose C is an operand, is 0.
    private readonly int _opAndC;

    public Node(Op op, int a, int b = 0, int c = 0)
    {
        _a = a;
        _b = b;
        _opAndC = (int)(op ^ Op.Select) << BitsOfC | (c & ((1 << BitsOfC) - 1));
    }

    public Op Op => (Op)(_opAndC >>> BitsOfC) ^ Op.Select;

    public int A => _a;

    public int B => _b;

    /// <summary>From −1 up to the limit of a graph's nodes.</summary>
    public int C => _opAndC << BitsOfOp >> BitsOfOp;

    public double Value => BitConverter.Int64BitsToDouble((long)_a << 32 | (uint)_b);

    [UnscopedRef]
    public ReadOnlySpan<int> Operands => MemoryMarshal.CreateReadOnlySpan(in _a, Arities[(int)Op]);

    /// <summary>Whether it is a constant that <see cref="Value"/> holds in full.</summary>
    public bool IsDouble => _opAndC == new Node(Op.Constant, 0, 0, -1)._opAndC;

    /// <summary>Whether no derivative passes through it. Those of a call pass through its expansion.</summary>
    public bool IsFlat => Op is Op.Input or Op.Constant or Op.Floor or Op.Less or >= Op.Join;

    public bool UsesTable => Op is Op.Apply or Op.ApplyBinary or Op.Call or Op.Lanes or Op.Gather || (Op == Op.Constant && C >= 0);

    private static ReadOnlySpan<byte> Arities => [0, 0, 2, 2, 2, 2, 1, 1, 1, 2, 2, 3, 1, 2, 2, 0, 1, 1, 0, 1, 2];

    public bool Equals(Node other) => _a == other._a && _b == other._b && _opAndC == other._opAndC;

    // Neighbouring nodes hash to neighbouring buckets, which keeps a pass over a long graph in the cache. So do c and −c.
    public override int GetHashCode() => (_a & int.MaxValue) + 31 * _b + 8191 * C + 524287 * (int)Op;

    public static Node Constant(double value, int fraction = -1)
    {
        var bits = BitConverter.DoubleToInt64Bits(value);
        return new Node(Op.Constant, (int)(bits >> 32), (int)bits, fraction);
    }

    /// <summary>The same operation on the operands' counterparts in another graph.</summary>
    public Node Renumbered(ReadOnlySpan<int> counterparts) => Arities[(int)Op] switch
    {
        0 => this,
        1 => new Node(Op, counterparts[A], B, C),
        2 => new Node(Op, counterparts[A], counterparts[B], C),
        _ => new Node(Op, counterparts[A], counterparts[B], counterparts[C]),
    };
}
