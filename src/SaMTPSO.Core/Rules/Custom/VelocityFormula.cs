using System.Buffers;
using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Rules.Custom;

/// <summary>A velocity as a program.</summary>
internal sealed unsafe class VelocityFormula : VelocityRule
{
    /// <summary>It bounds the time that the JIT takes, and the stack that the move needs.</summary>
    public const int InstructionLimit = 1_000;

    private readonly RuleProgram _whole;
    private readonly RuleProgram[] _terms;

    public VelocityFormula(RuleSource source, RuleProgram whole, IReadOnlyList<(string Text, RuleProgram Program)> terms)
        : base(source)
    {
        _whole = whole;
        _terms = [.. terms.Select(term => term.Program)];
        Terms = [.. terms.Select(term => new RuleTerm(term.Text, term.Program.Names))];
        Varying = new VaryingProgram(whole);
    }

    public override IReadOnlyList<RuleTerm> Terms { get; }

    /// <summary>The inputs on which it depends.</summary>
    public IReadOnlySet<string> Names => _whole.Names;

    public override int SteadyCount => Varying.Steady.Count;

    public override int SlotCount => FirstFreeSlot + Varying.Steps.Length;

    public VaryingProgram Varying { get; }

    public override bool Reads(string name) => Names.Contains(name);

    [MethodImpl(HotScalar)]
    public override void Prepare(ReadOnlySpan<double> inputs, Span<double> steady)
    {
        double[] rows = ArrayPool<double>.Shared.Rent(_whole.Rows);
        inputs[.._whole.Inputs.Rows].CopyTo(rows);
        _whole.Run(rows);
        for (int i = 0; i < Varying.Steady.Count; i++)
            steady[i] = Varying.Steady[i].In(rows);
        ArrayPool<double>.Shared.Return(rows);
    }

    /// <summary>A step at a time, for a runtime that cannot compile its nodes. The bits are the same.</summary>
    [MethodImpl(Hot)]
    public override T Evaluate<T>(in RuleOrder order, SwarmCell first, int particles, double* steady, T* slots)
    {
        foreach ((Operation operation, Place[] operands, int slot) in Varying.Steps)
            slots[slot] = OperationLoop.Apply(operation, Read(operands[0]), Read(operands[operands.Length / 2]), Read(operands[^1]));
        return Read(Varying.Result);

        [MethodImpl(Inline)]
        T Read(Place place) => place.IsSteady ? steady[place.Index] : slots[place.Index];
    }

    public override double[] TermValues(double[] inputs, TaskFacts task, SwarmCell cell) =>
        Array.ConvertAll(_terms, term => term.ResultsOf(inputs)[0]);

    public override RuleAccount Account(double[] inputs, TaskFacts task)
    {
        IEnumerable<Reading> shared = _whole.Readings(inputs).ExceptBy(RuleInputs.OfParticle, reading => reading.Name);
        return new(Source.Lines, [.. shared, .. _whole.StepReadings(inputs, unknown: RuleInputs.OfParticle)]);
    }
}
