namespace Jets;

/// <summary>The kernels of a definition, and the values of the parameters to call them with.</summary>
internal sealed record Compilation(Definition Definition, Variants<double> Variants, double[]? Parameters)
{
    private const int KindsAtMost = 16;

    public int Variables => Definition.Variables;

    public Compilation With(ReadOnlySpan<double> parameters)
    {
        Require.Length(parameters.Length, Definition.Parameters, "The list of parameters", "the function takes");
        return this with { Parameters = parameters.ToArray() };
    }

    public void RequireVector(int length, string thing) => Require.Length(length, Variables, thing, "the function takes");

    public Variant<double> VariantAt(ReadOnlySpan<double> point)
    {
        RequireVector(point.Length, "The point");
        return Variants.At(point, Parameters ?? throw Definition.NoValues());
    }

    public Call Begin(ReadOnlySpan<double> point, OperatorKind kind, int count = 0) => Begin(VariantAt(point), point, kind, count);

    public Call Begin(Variant<double> variant, ReadOnlySpan<double> point, OperatorKind kind, int count = 0)
    {
        var compiled = variant.Compiled(
            key: KindsAtMost * count + (int)kind,
            (Variables, Asked: new Operator(kind, count)),
            static (path, request) => new CompiledOperator<double>(path.Graph, request.Variables, request.Asked, path.IsKept));
        if (compiled.IsInterpreted)
            Variants.HasInterpreted = true;
        var call = new Call(compiled);
        call.Give(point);
        call.Give(Parameters);
        return call;
    }

    /// <summary>One use of a kernel. Inputs are copied in before any result is written, so a caller's spans may overlap.</summary>
    public ref struct Call : IDisposable
    {
        private readonly CompiledOperator<double> _operator;
        private readonly Workspace<double> _workspace;
        private Span<double> _unfilled;

        public Call(CompiledOperator<double> compiled)
        {
            _operator = compiled;
            _workspace = compiled.Kernel.Rent();
            _unfilled = _workspace.Inputs;
        }

        public readonly Sparsity Sparsity => _operator.Sparsity!;

        /// <summary>Null unless the outputs are the entries of a sparse Jacobian.</summary>
        public readonly JacobianSparsity? JacobianSparsity => _operator.JacobianSparsity;

        public void Give(scoped ReadOnlySpan<double> inputs)
        {
            if (!inputs.IsEmpty)
                inputs.CopyTo(_unfilled);
            _unfilled = _unfilled[inputs.Length..];
        }

        public readonly ReadOnlySpan<double> Run() => _operator.Run(_workspace);

        public readonly void Run(Span<double> results) => _operator.Run(_workspace, results);

        public readonly void Dispose() => _operator.Kernel.Return(_workspace);
    }
}
