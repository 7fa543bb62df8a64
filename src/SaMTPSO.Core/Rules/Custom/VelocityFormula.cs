using System.Buffers;
using SaMTPSO.Problems.Programs;
using SaMTPSO.Simd;

namespace SaMTPSO.Rules.Custom;

/// <summary>
/// A velocity as a program. What a whole swarm shares, such as a schedule of <c>progress</c>, is worked out once for a
/// tile, and each other instruction is a vector loop over a strip.
/// </summary>
internal sealed unsafe class VelocityFormula : VelocityRule
{
    /// <summary>The move keeps its strips on the stack.</summary>
    public const int InstructionLimit = 1_000;

    private readonly RuleProgram _whole;
    private readonly RuleProgram[] _terms;
    private readonly Operand[] _steady;
    private readonly VectorProgram _varying;

    public VelocityFormula(RuleSource source, RuleProgram whole, IReadOnlyList<(string Text, RuleProgram Program)> terms)
        : base(source)
    {
        _whole = whole;
        _terms = [.. terms.Select(term => term.Program)];
        Terms = [.. terms.Select(term => new RuleTerm(term.Text, term.Program.Names))];
        (_steady, _varying) = Separate(whole);
    }

    public override IReadOnlyList<RuleTerm> Terms { get; }

    public override int SteadyCount => _steady.Length;

    public override int ScratchCount => _varying.Rows - VaryingCount - SteadyCount;

    public override bool Reads(string name) => _whole.Names.Contains(name);

    [MethodImpl(HotScalar)]
    public override void Prepare(ReadOnlySpan<double> inputs, Span<double> steady)
    {
        double[] rows = ArrayPool<double>.Shared.Rent(_whole.Rows);
        inputs[.._whole.Inputs.Rows].CopyTo(rows);
        _whole.Run(rows);
        for (int i = 0; i < _steady.Length; i++)
            steady[i] = _steady[i].In(rows);
        ArrayPool<double>.Shared.Return(rows);
    }

    [MethodImpl(Hot)]
    public override Strip Compute<T>(Strip* strips, int coordinates, int lanes, TaskFacts task)
    {
        var loop = new OperationLoop { Blocks = coordinates, Stride = LaneBuffer.Block };
        foreach (ref readonly Instruction step in _varying.Code.AsSpan())
        {
            Strip a = strips[step.A.Row], b = strips[step.B.Row], c = strips[step.C.Row];
            loop.Target = strips[step.Target].Data;
            loop.A = a.Data;
            loop.B = b.Data;
            loop.C = c.Data;
            (loop.StrideA, loop.StrideB, loop.StrideC) = (a.Stride, b.Stride, c.Stride);
            loop.Run<T>(step.Operation);
        }

        return strips[_varying.Result.Row];
    }

    public override double[] TermValues(double[] inputs, TaskFacts task) => Array.ConvertAll(_terms, term =>
    {
        double[] rows = [.. inputs, .. new double[term.Code.Length]];
        term.Run(rows);
        return term.Results[0].In(rows);
    });

    /// <summary>The instructions that vary between particles, as a program whose further inputs are the steady operands.</summary>
    private static (Operand[] Steady, VectorProgram Varying) Separate(RuleProgram whole)
    {
        HashSet<int> varying = [.. Enumerable.Range(0, VaryingCount)];
        List<Instruction> steps = [];
        foreach (Instruction step in whole.Code.Where(step => OperandsOf(step).Any(Varies)))
        {
            varying.Add(step.Target);
            steps.Add(step);
        }

        // Constants are told apart by their bits, since 0 and −0 are equal.
        Operand[] steady = [.. steps.SelectMany(OperandsOf).Append(whole.Results[0]).Where(it => !Varies(it)).DistinctBy(KeyOf)];
        var rowOf = steady.Index().ToDictionary(entry => KeyOf(entry.Item), entry => VaryingCount + entry.Index);
        var code = new ProgramBuilder(VaryingCount + steady.Length);
        foreach (Instruction step in steps)
            rowOf[(step.Target, 0)] = code.Emit(step.Operation, Moved(step.A), Moved(step.B), Moved(step.C)).Row;
        return (steady, code.Build(Moved(whole.Results[0])));

        bool Varies(Operand operand) => varying.Contains(operand.Row);
        Operand Moved(Operand operand) => ProgramBuilder.Input(rowOf.GetValueOrDefault(KeyOf(operand), operand.Row));
        static Operand[] OperandsOf(Instruction step) => [step.A, step.B, step.C];
        static (int, long) KeyOf(Operand operand) => (operand.Row, BitConverter.DoubleToInt64Bits(operand.Constant));
    }
}
