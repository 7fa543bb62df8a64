using SaMTPSO.Problems.Programs;
using static SaMTPSO.Problems.Programs.Operation;

namespace SaMTPSO.Rules.Custom;

/// <summary>
/// A velocity's program, rearranged for speed with no change to its bits. What a whole swarm shares, such as a schedule of
/// <c>progress</c>, is set apart. The sum that it ends in becomes <see cref="Pull"/>s, each one loop in place of four.
/// </summary>
internal sealed class VelocityPlan
{
    /// <summary>The operands of all the pulls are kept until the end, and should stay in the cache.</summary>
    private const int MostPulls = 8;

    /// <summary>The instructions whose results differ between particles, by their rows.</summary>
    private readonly Dictionary<int, Instruction> _varying = [];

    public VelocityPlan(RuleProgram whole)
    {
        foreach (Instruction step in whole.Code.Where(step => OperandsOf(step).Any(Varies)))
            _varying[step.Target] = step;
        Operand[] factors = [.. PullsOf(whole.Results[0]).SelectMany(pull => pull)];
        List<Instruction> steps = StepsFor(factors);

        // The steady operands become inputs of the program that is left.
        Steady = [.. steps.SelectMany(OperandsOf).Concat(factors).Where(operand => !Varies(operand)).DistinctBy(KeyOf)];
        var rows = Steady.Index().ToDictionary(entry => KeyOf(entry.Item), entry => VelocityRule.VaryingCount + entry.Index);
        var code = new ProgramBuilder(VelocityRule.VaryingCount + Steady.Length);
        foreach (Instruction step in steps)
            rows[(step.Target, 0)] = code.Emit(step.Operation, Moved(step.A), Moved(step.B), Moved(step.C)).Row;
        (Program, Operand[] placed) = code.BuildAll([.. factors.Select(Moved)]);
        Pulls = [.. placed.Chunk(4).Select(pull => new Pull(pull[0].Row, pull[1].Row, pull[2].Row, pull[3].Row))];

        Operand Moved(Operand operand) => ProgramBuilder.Input(rows.GetValueOrDefault(KeyOf(operand), operand.Row));
    }

    /// <summary>Where the whole program has each number that a swarm shares.</summary>
    public Operand[] Steady { get; }

    /// <summary>It works out the pulls' operands. Its rows are the strips of a <see cref="VelocityRule"/>.</summary>
    public VectorProgram Program { get; }

    /// <summary>Added up in this order, they are the velocity.</summary>
    public Pull[] Pulls { get; }

    private static Operand[] OperandsOf(Instruction step) => [step.A, step.B, step.C];

    /// <summary>Constants are told apart by their bits, since 0 and −0 are equal.</summary>
    private static (int Row, long Bits) KeyOf(Operand operand) => (operand.Row, BitConverter.DoubleToInt64Bits(operand.Constant));

    private bool Varies(Operand operand) => operand.Row is >= 0 and < VelocityRule.VaryingCount || _varying.ContainsKey(operand.Row);

    private Instruction? MakerOf(Operand operand) => _varying.TryGetValue(operand.Row, out Instruction step) ? step : null;

    /// <summary>The four operands of each pull.</summary>
    private List<Operand[]> PullsOf(Operand velocity)
    {
        List<Operand[]> pulls = [];
        while (pulls.Count < MostPulls - 1 && MakerOf(velocity) is { Operation: Add or Subtract } sum)
        {
            pulls.Insert(0, AsPull(sum.B, isSubtracted: sum.Operation == Subtract));
            velocity = sum.A;
        }

        return [AsPull(velocity, isSubtracted: false), .. pulls];
    }

    /// <summary>Any term can be written as one, since a factor that it lacks can be 1.</summary>
    private Operand[] AsPull(Operand term, bool isSubtracted)
    {
        (Operand strength, Operand to, Operand from) = MakerOf(term) switch
        {
            { Operation: Multiply } product when MakerOf(product.B) is { Operation: Subtract } gap => (product.A, gap.A, gap.B),
            { Operation: Multiply } product when MakerOf(product.A) is { Operation: Subtract } gap => (product.B, gap.A, gap.B),
            _ => (term, (Operand)1, (Operand)0),
        };
        Operand[] factors = MakerOf(strength) is { Operation: Multiply } both ? [both.A, both.B] : [strength, 1];
        return isSubtracted ? [.. factors, from, to] : [.. factors, to, from];
    }

    /// <summary>The varying instructions that some results need, in order.</summary>
    private List<Instruction> StepsFor(Operand[] results)
    {
        HashSet<int> needed = [.. results.Select(result => result.Row)];
        List<Instruction> steps = [];
        foreach (Instruction step in _varying.Values.OrderByDescending(step => step.Target).Where(step => needed.Contains(step.Target)))
        {
            needed.UnionWith(OperandsOf(step).Select(operand => operand.Row));
            steps.Insert(0, step);
        }

        return steps;
    }
}

/// <summary>The term (c·r)·(to − from), as the numbers of its four strips.</summary>
internal readonly record struct Pull(int C, int R, int To, int From);
