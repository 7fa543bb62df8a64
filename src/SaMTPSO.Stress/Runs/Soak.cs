using SaMTPSO.Threading;

namespace SaMTPSO.Stress.Runs;

/// <summary>
/// One run many times over, at every width and several thread counts, on every core at once. All must have the same
/// bits.
/// </summary>
internal static class Soak
{
    /// <summary>Enough for a run to use several threads itself.</summary>
    public const int ManyParticles = 832;

    /// <summary>Returns the number of runs made. Tests plant faults in <paramref name="afterGeneration"/>.</summary>
    public static int Run(RandomRun run, IReadOnlyList<SimdWidth> widths, int threads, Action<Optimizer>? afterGeneration = null)
    {
        // The budget ends within a generation.
        Settings settings = run.Settings with { Evaluations = (run.Particles * (run.IsLarge ? 4 : 100)) + (run.Particles / 3) };

        // Each width gets the same number of runs, and there are enough to keep every core busy.
        var histories = new History[widths.Count * Math.Max(2, threads)];
        Parallel.For(0, histories.Length, new ParallelOptions { MaxDegreeOfParallelism = threads }, i =>
        {
            using var optimizer = new Optimizer(run.Problem, settings with { Threads = 1 + (i / widths.Count % 3) }, widths[i % widths.Count]);
            histories[i] = Record(optimizer, afterGeneration);
        });

        foreach (History history in histories)
        {
            int same = history.Checksums.AsSpan().CommonPrefixLength(histories[0].Checksums);
            if (same < Math.Max(history.Checksums.Length, histories[0].Checksums.Length))
                throw new StressException(Invariant($"the run {history} first differs in generation {same + 1} from the same run {histories[0]}"));
        }

        return histories.Length;
    }

    /// <summary>
    /// Tiles of no work at all have the threads reach for the next at the same moment, which a run's seldom do.
    /// </summary>
    public static void CheckSharing(int threads)
    {
        int[] taken = new int[200_000];
        int team = Math.Max(2, threads);
        WorkerTeam.For(taken.Length, team, tile => Interlocked.Increment(ref taken[tile]));
        if (Array.FindIndex(taken, times => times != 1) is >= 0 and int odd)
            throw new StressException(Invariant($"a team of {team} threads took tile {odd + 1} {taken[odd]} times"));
    }

    private static History Record(Optimizer optimizer, Action<Optimizer>? afterGeneration)
    {
        List<ulong> checksums = [];
        OptimizerState? state = null;
        while (optimizer.Step())
        {
            afterGeneration?.Invoke(optimizer);
            state = optimizer.Capture(state);
            checksums.Add(state.Checksum());
        }

        return new History(optimizer.Simd, optimizer.Threads, [.. checksums]);
    }

    private sealed record History(SimdWidth Width, int Threads, ulong[] Checksums)
    {
        public override string ToString() => Invariant($"at width {Names.Widths.Of(Width)} on {Threads} thread{(Threads == 1 ? "" : "s")}");
    }
}
