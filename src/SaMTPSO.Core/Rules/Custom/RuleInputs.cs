namespace SaMTPSO.Rules.Custom;

/// <summary>What a velocity is made from, besides what every rule may read. Each is its own row of the rule's inputs.</summary>
internal enum MoveInput
{
    X,
    V,
    PBest,
    GBest,
    LBest,
    Source,
    Own,
    R1,
    R2,
    R3,

    // The rest are the same for a whole swarm.
    W,
    C1,
    C2,
    C3,
}

/// <summary>
/// The names that a rule's formula may use, in the order of its program's input rows: its own numbers, those of every
/// rule, the constants, and then its vectors, which have a row for each source.
/// </summary>
/// <param name="Numbers">The names that stand for one number.</param>
/// <param name="Vectors">The names that stand for a number for each source.</param>
/// <param name="Sources">How many sources there are.</param>
internal sealed record RuleInputs(IReadOnlyList<string> Numbers, IReadOnlyList<string> Vectors, int Sources)
{
    public const int MoveRows = (int)MoveInput.C3 + 1;

    private static readonly string[] OfMove = [.. Enum.GetNames<MoveInput>().Select(name => name.ToLowerInvariant())];
    private static readonly string[] OfTask = ["generation", "progress", "stall", "spread", "tasks"];
    private static readonly string[] OfSources = ["successes", "failures", "records", "own", "distance"];

    /// <summary>Those of any rule, which a constant cannot take.</summary>
    public static IEnumerable<string> Reserved => OfMove.Union(OfTask).Union(OfSources).Append("bp");

    /// <summary>Those of a velocity that differ between the particles of one swarm.</summary>
    public static IEnumerable<string> OfParticle => OfMove.Take((int)MoveInput.W);

    public int Rows => Numbers.Count + (Vectors.Count * Sources);

    public static RuleInputs ForVelocity(IEnumerable<string> constants) => new([.. OfMove, .. OfTask, .. constants], [], 0);

    /// <summary>For a weight or a focus.</summary>
    public static RuleInputs ForSources(IEnumerable<string> constants, int sources) =>
        new(["bp", .. OfTask, .. constants], OfSources, sources);

    /// <summary>How many rows hold what every rule may read.</summary>
    public static int SharedRows(TaskFacts task) => OfTask.Length + task.Constants.Count;

    /// <summary>Fills the rows that are the same for a whole swarm, and clears the others.</summary>
    [MethodImpl(HotScalar)]
    public static void FillForVelocity(TaskFacts task, double w, double c1, double c2, double c3, Span<double> rows)
    {
        rows[..(int)MoveInput.W].Clear();
        (rows[(int)MoveInput.W], rows[(int)MoveInput.C1], rows[(int)MoveInput.C2], rows[(int)MoveInput.C3]) = (w, c1, c2, c3);
        FillShared(task, rows[MoveRows..]);
    }

    [MethodImpl(HotScalar)]
    public static void FillForSources(TaskFacts task, Span<double> rows)
    {
        rows[0] = task.BaseProbability;
        Span<double> vectors = FillShared(task, rows[1..]);
        for (int k = 0, n = task.Tasks; k < n; k++)
        {
            vectors[k] = task.Successes(k);
            vectors[n + k] = task.Failures(k);
            vectors[(2 * n) + k] = task.Records(k);
            vectors[(3 * n) + k] = k == task.Task ? 1 : 0;
            vectors[(4 * n) + k] = task.Distance(k);
        }
    }

    public string NameOf(int row) => row < Numbers.Count ? Numbers[row] : Vectors[(row - Numbers.Count) / Sources];

    /// <summary>Every name with its values among the rows.</summary>
    public IEnumerable<Reading> Readings(double[] rows)
    {
        IEnumerable<Reading> vectors = Vectors.Select((name, i) =>
            new Reading(name, rows.AsSpan(Numbers.Count + (i * Sources), Sources).ToArray(), IsBySource: true));
        return vectors.Concat(Numbers.Select((name, row) => new Reading(name, [rows[row]])));
    }

    /// <summary>Returns the rows after those that it filled.</summary>
    [MethodImpl(HotScalar)]
    private static Span<double> FillShared(TaskFacts task, Span<double> rows)
    {
        rows[0] = task.Generation;
        rows[1] = task.Progress;
        rows[2] = task.Stall;
        rows[3] = task.Spread;
        rows[4] = task.Tasks;
        for (int i = 0; i < task.Constants.Count; i++)
            rows[OfTask.Length + i] = task.Constants.Values[i];
        return rows[SharedRows(task)..];
    }
}
