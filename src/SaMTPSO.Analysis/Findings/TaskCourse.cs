using SaMTPSO.Simulation;

namespace SaMTPSO.Analysis.Findings;

/// <summary>How one task's run has gone so far: the vitals that findings are drawn from, and the words for their rows.</summary>
internal sealed class TaskCourse(Vitals vitals, Parameters parameters, int task, double? optimum)
{
    /// <summary>A state must last this share of the run.</summary>
    private const double LastingShare = 0.1;

    /// <summary>A stretch must last this share. In many dimensions, the first tenth of almost any swarm's run is wild.</summary>
    private const double StretchShare = 0.15;

    /// <summary>In generations: a stretch that is too short to matter in any run, and one that matters in all.</summary>
    private const int ShortStretch = 20, LongStretch = 400;

    public Vitals Vitals => vitals;

    public Parameters Parameters => parameters;

    public int Task => task;

    /// <summary>The task's optimal value; null where it is unknown.</summary>
    public double? Optimum => optimum;

    /// <summary>Whether the run has ended. It is read before the rows are, since another thread may be adding to them.</summary>
    public bool IsComplete { get; } = vitals.IsComplete;

    public Stretch Whole { get; } = new(0, vitals.Rows);

    public TaskVitals Last => this[Whole.End - 1];

    public ref readonly TaskVitals this[int row] => ref vitals[row, task];

    public bool IsSolved(double best) => best - optimum <= Diagnosis.Solved;

    public bool IsUnstable(int row) => this[row].Stability is { IsStable: false };

    /// <summary>Whether so many rows are a fair share of the run.</summary>
    public bool Lasts(double rows) => rows > 0 && rows >= LastingShare * Whole.Count;

    /// <summary>Whether so many rows are too many generations to pass over, however long the run is.</summary>
    public bool IsLong(int rows) => (long)rows * vitals.Stride >= LongStretch;

    public bool Matters(Stretch stretch) =>
        IsLong(stretch.Count) || (stretch.Count >= StretchShare * Whole.Count && Generations(stretch) >= ShortStretch);

    public int Generations(Stretch stretch) =>
        stretch.Count == 0 ? 0 : vitals.LastGeneration(stretch.End - 1) - vitals.FirstGeneration(stretch.First) + 1;

    /// <summary>As a sentence begins: "From generation 2 to 450".</summary>
    public string During(Stretch stretch) => Invariant(
        $"From generation {vitals.FirstGeneration(stretch.First):N0} to {vitals.LastGeneration(stretch.End - 1):N0}");

    public double Moves(Stretch stretch) => stretch.Rows.Sum(row => (double)this[row].Moves);

    /// <summary>The moves that a source guided.</summary>
    public double Chosen(Stretch stretch, int source) => stretch.Rows.Sum(row => (double)vitals[row, task, source].Chosen);

    /// <summary>A finding that holds in some rows. Its strength is their share of the run.</summary>
    public Finding Found(IEnumerable<int> rows, FindingKind kind, string label, string claim, string evidence, string advice)
    {
        int[] held = [.. rows];
        return new Finding
        {
            Kind = kind,
            Task = task,
            Label = label,
            Claim = claim,
            Evidence = evidence,
            Advice = advice,
            From = vitals.FirstGeneration(held[0]),
            To = vitals.LastGeneration(held[^1]),
            At = vitals.LastGeneration(held[held.Length / 2]),
            Strength = (double)held.Length / Whole.Count,
        };
    }

    /// <summary>A finding that holds throughout a stretch.</summary>
    public Finding Found(Stretch stretch, FindingKind kind, string label, string claim, string evidence, string advice)
    {
        int middle = vitals.LastGeneration((stretch.First + stretch.End - 1) / 2);
        return Found(stretch.Rows, kind, label, claim, evidence, advice) with { At = middle };
    }
}
