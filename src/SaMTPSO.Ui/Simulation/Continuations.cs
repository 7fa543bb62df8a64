using SaMTPSO.Analysis.Findings;
using SaMTPSO.Analysis.Statistics;
using SaMTPSO.Ui.Jobs;

namespace SaMTPSO.Ui.Simulation;

/// <summary>The quartiles of one task's best over many continuations, at each of <see cref="EnsembleResult.Generations"/>.</summary>
internal sealed record Band(double[] Low, double[] Median, double[] High);

/// <summary>What the continuations finished so far show. The lists are by task.</summary>
/// <param name="Generations">Where the bands are sampled. The first is the fork.</param>
/// <param name="Done">The pairs of continuations behind the bands.</param>
/// <param name="Edited">With the edits.</param>
/// <param name="Original">Without.</param>
/// <param name="Contrasts">Of the final bests; null until all are done.</param>
internal sealed record EnsembleResult(int[] Generations, int Done, Band[] Edited, Band[] Original, Contrast[]? Contrasts)
{
    /// <summary>Why it stopped short, if it did.</summary>
    public string? Failure { get; init; }
}

/// <summary>
/// Runs on from one generation many times, with and without the edits from there on. The two of a pair draw the same
/// random numbers, and each pair its own. Earlier edits are in both.
/// </summary>
internal sealed class Continuations
{
    public const int Count = 30;

    private const int Samples = 60;

    private readonly RunSpec _spec;
    private readonly int[] _generations;

    public Continuations(RunSpec spec, int fork)
    {
        _spec = spec;
        long length = spec.Check().Generations - fork;
        _generations = [.. Enumerable.Range(0, Samples + 1).Select(i => (int)(fork + (length * i / Samples))).Distinct()];
    }

    /// <summary>The number of the first continuation.</summary>
    public int First { get; init; }

    public EnsembleResult Nothing => new(_generations, 0, [], [], null);

    private int Fork => _generations[0];

    /// <summary>The result so far, after every generation that is run. It changes at the end of each pair.</summary>
    public IEnumerable<EnsembleResult> Run()
    {
        // One thread, since the window and its own run need the others.
        using var optimizer = new Optimizer(_spec.Problem, _spec.Settings with { Threads = 1 });
        EnsembleResult result = Nothing;
        foreach (Rest _ in StepTo(optimizer, Fork, ByGeneration(_spec.Edits.Where(edit => edit.Generation < Fork))))
            yield return result;

        OptimizerState fork = optimizer.Capture();
        List<Outcome> edited = [], original = [];
        for (int i = First; i < First + Count; i++)
        {
            IEnumerable<Edit> edits = _spec.Edits.Where(edit => edit.Generation >= Fork);
            foreach (Rest _ in Continue(i, ByGeneration(edits), edited).Concat(Continue(i, ByGeneration([]), original)))
                yield return result;

            Contrast[]? contrasts = edited.Count == Count ? Test(edited, original) : null;
            result = new EnsembleResult(_generations, edited.Count, Bands(edited), Bands(original), contrasts);
            yield return result;
        }

        IEnumerable<Rest> Continue(int number, ILookup<int, Edit> edits, List<Outcome> outcomes)
        {
            optimizer.Restore(fork);
            optimizer.Editor.Reseed(number);
            foreach (Edit edit in edits[Fork])
                edit.Apply(optimizer);

            List<double[]> bests = [];
            foreach (int generation in _generations)
            {
                foreach (Rest rest in StepTo(optimizer, generation, edits))
                    yield return rest;
                bests.Add([.. _spec.Problem.Tasks.Select((_, t) => optimizer.View(t).BestValue)]);
            }

            outcomes.Add(new([.. bests], [.. _spec.Problem.Tasks.Select((_, t) => optimizer.View(t).Violation)]));
        }
    }

    private static ILookup<int, Edit> ByGeneration(IEnumerable<Edit> edits) => edits.ToLookup(edit => edit.Generation);

    private static IEnumerable<Rest> StepTo(Optimizer optimizer, int generation, ILookup<int, Edit> edits)
    {
        while (optimizer.Generation < generation && optimizer.Step())
        {
            foreach (Edit edit in edits[optimizer.Generation])
                edit.Apply(optimizer);
            yield return Rest.None;
        }
    }

    private Band[] Bands(List<Outcome> runs)
    {
        return [.. _spec.Problem.Tasks.Select((_, t) => new Band(Quantile(t, 0.25), Quantile(t, 0.5), Quantile(t, 0.75)))];

        double[] Quantile(int task, double share) =>
            [.. _generations.Select((_, i) => Contrast.Quantile(runs.Select(run => run.Bests[i][task]), share))];
    }

    private Contrast[] Test(List<Outcome> edited, List<Outcome> original) => Contrast.Test(
    [
        .. _spec.Problem.Tasks.Select((task, t) =>
            new Arms([.. edited.Select(run => run.Bests[^1][t])], [.. original.Select(run => run.Bests[^1][t])], task.Maximize)
            {
                Floor = Diagnosis.SolvedAt(task),
                Violations = ([.. edited.Select(run => run.Violations[t])], [.. original.Select(run => run.Violations[t])]),
            }),
    ]);

    /// <summary>One continuation: its bests by sample and then task, and each task's final violation.</summary>
    private sealed record Outcome(double[][] Bests, double[] Violations);
}
