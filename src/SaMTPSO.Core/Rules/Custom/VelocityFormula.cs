using System.Buffers;
using SaMTPSO.Problems.Programs;
using SaMTPSO.Simd;

namespace SaMTPSO.Rules.Custom;

/// <summary>A velocity as a program. Each step of its <see cref="VelocityPlan"/> is a vector loop over a strip.</summary>
internal sealed unsafe class VelocityFormula : VelocityRule
{
    /// <summary>The move keeps its strips on the stack.</summary>
    public const int InstructionLimit = 1_000;

    private readonly RuleProgram _whole;
    private readonly RuleProgram[] _terms;
    private readonly VelocityPlan _plan;

    public VelocityFormula(RuleSource source, RuleProgram whole, IReadOnlyList<(string Text, RuleProgram Program)> terms)
        : base(source)
    {
        _whole = whole;
        _terms = [.. terms.Select(term => term.Program)];
        Terms = [.. terms.Select(term => new RuleTerm(term.Text, term.Program.Names))];
        _plan = new VelocityPlan(whole);
    }

    public override IReadOnlyList<RuleTerm> Terms { get; }

    /// <summary>The inputs on which it depends.</summary>
    public IReadOnlySet<string> Names => _whole.Names;

    public override int SteadyCount => _plan.Steady.Length;

    /// <summary>The program's own rows, and one more for the sum.</summary>
    public override int ScratchCount => _plan.Program.Rows - VaryingCount - SteadyCount + 1;

    public override bool Reads(string name) => Names.Contains(name);

    [MethodImpl(HotScalar)]
    public override void Prepare(ReadOnlySpan<double> inputs, Span<double> steady)
    {
        double[] rows = ArrayPool<double>.Shared.Rent(_whole.Rows);
        inputs[.._whole.Inputs.Rows].CopyTo(rows);
        _whole.Run(rows);
        for (int i = 0; i < _plan.Steady.Length; i++)
            steady[i] = _plan.Steady[i].In(rows);
        ArrayPool<double>.Shared.Return(rows);
    }

    [MethodImpl(Hot)]
    public override Strip Compute<T>(Strip* strips, int coordinates, int lanes, TaskFacts task, SwarmCell first)
    {
        var loop = new OperationLoop { Blocks = coordinates, Stride = LaneBuffer.Block };
        foreach (ref readonly Instruction step in _plan.Program.Code.AsSpan())
        {
            Strip a = strips[step.A.Row], b = strips[step.B.Row], c = strips[step.C.Row];
            loop.Target = strips[step.Target].Data;
            loop.A = a.Data;
            loop.B = b.Data;
            loop.C = c.Data;
            (loop.StrideA, loop.StrideB, loop.StrideC) = (a.Stride, b.Stride, c.Stride);
            loop.Run<T>(step.Operation);
        }

        double* zeros = stackalloc double[LaneBuffer.Block];
        OperationLoop.Broadcast<T>(0, zeros);
        Strip sum = new(zeros, stride: 0), total = strips[_plan.Program.Rows];
        foreach (Pull pull in _plan.Pulls)
        {
            AddPull<T>(strips, pull, sum, total.Data, coordinates);
            sum = total;
        }

        return total;
    }

    public override double[] TermValues(double[] inputs, TaskFacts task, SwarmCell cell) =>
        Array.ConvertAll(_terms, term => term.ResultsOf(inputs)[0]);

    public override RuleAccount Account(double[] inputs, TaskFacts task)
    {
        IEnumerable<Reading> shared = _whole.Readings(inputs).ExceptBy(RuleInputs.OfParticle, reading => reading.Name);
        return new(Source.Lines, [.. shared, .. _whole.StepReadings(inputs, unknown: RuleInputs.OfParticle)]);
    }

    /// <summary>Rounded step by step, as the formula was written.</summary>
    [MethodImpl(Hot)]
    private static void AddPull<T>(Strip* strips, Pull pull, Strip sum, double* target, int coordinates)
        where T : unmanaged, ILanes<T>
    {
        Strip c = strips[pull.C], r = strips[pull.R], to = strips[pull.To], from = strips[pull.From];
        double* cs = c.Data, rs = r.Data, tos = to.Data, froms = from.Data, sums = sum.Data;
        for (double* end = target + (coordinates * LaneBuffer.Block); target < end; target += LaneBuffer.Block)
        {
            for (int lane = 0; lane < LaneBuffer.Block; lane += T.Count)
            {
                T term = T.Load(cs + lane) * T.Load(rs + lane) * T.MinusLoad(T.Load(tos + lane), froms + lane);
                T.Store(term + T.Load(sums + lane), target + lane);
            }

            cs += c.Stride;
            rs += r.Stride;
            tos += to.Stride;
            froms += from.Stride;
            sums += sum.Stride;
        }
    }
}
