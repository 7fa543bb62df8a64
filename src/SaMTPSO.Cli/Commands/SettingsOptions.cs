namespace SaMTPSO.Cli.Commands;

/// <summary>The options that make up <see cref="Settings"/>, for every command that runs something.</summary>
internal static class SettingsOptions
{
    /// <summary>A year, which also keeps the conversion to ticks in range.</summary>
    private const double LongestTimeLimit = 31_536_000;

    public static void AddSettings(this Subcommand command)
    {
        command.AddChoice("--algorithm", "NAME", "The algorithm. Default: samtpso-s1.", Names.Algorithms.All);
        command.AddValue("--seed", "S", "The seed; run i (from 0) has seed S + i. Default: 1.");
        command.AddValue("--generations", "G", "The length of a run. Default: the problem's.");
        command.AddValue("--evaluations", "E", "The exact number of evaluations of each task, in place of --generations.");
        command.AddValue("--target", "X", "Stop once every task's best is at most X.");
        command.AddValue("--time-limit", "SECONDS", "Stop a run after this long.");
        command.AddValue("--particles", "N", "The size of each task's swarm. Default: 50.");
        command.AddValue("--w-start", "X", "The inertia at the start. Default: 0.9.");
        command.AddValue("--w-end", "X", "The inertia at the end. Default: 0.4.");
        command.AddValue("--c1", "X", "The pull of a particle's own best. Default: 1.1 in S1, else 1.494.");
        command.AddValue("--c2", "X", "The pull of the swarm's gbest (in S2, the source's). Default: as --c1's.");
        command.AddValue("--c3", "X", "The pull of the source's gbest in S1. Default: 1.1.");
        command.AddValue("--lp", "N", "The generations that the success and failure memories hold. Default: 10.");
        command.AddValue("--bp", "X", "The base probability added to every source's success rate. Default: 0.001.");
        command.AddChoice("--boundary", "RULE", "Default: shared-redraw on the suites, else midpoint.", Names.Boundaries.All);
        command.AddFlag("--mirror", "Reverse a seeded half of the axes, to expose a bias towards the box's diagonal.");
        command.AddSimd();
        command.AddValue("--threads", "N", "The most threads to use. Default: one for each core.");
        command.AddData();
    }

    public static Settings ReadSettings(this Subcommand command)
    {
        var defaults = new Settings();
        return new Settings
        {
            Algorithm = command.Choice("--algorithm", Names.Algorithms) ?? defaults.Algorithm,
            Seed = command.LongInteger("--seed") ?? defaults.Seed,
            Generations = command.Integer("--generations"),
            Evaluations = command.LongInteger("--evaluations"),
            Target = command.Number("--target"),
            TimeLimit = command.Number("--time-limit") is { } seconds ? TimeSpan.FromSeconds(Require.InRange(seconds, 0, LongestTimeLimit, "--time-limit")) : null,
            Particles = command.Integer("--particles") ?? defaults.Particles,
            InertiaStart = command.Number("--w-start") ?? defaults.InertiaStart,
            InertiaEnd = command.Number("--w-end") ?? defaults.InertiaEnd,
            C1 = command.Number("--c1"),
            C2 = command.Number("--c2"),
            C3 = command.Number("--c3"),
            LearningPeriod = command.Integer("--lp") ?? defaults.LearningPeriod,
            BaseProbability = command.Number("--bp") ?? defaults.BaseProbability,
            Boundary = command.Choice("--boundary", Names.Boundaries),
            Mirror = command.Flag("--mirror"),
            Simd = command.Choice("--simd", Names.Widths) ?? defaults.Simd,
            Threads = command.Integer("--threads"),
        };
    }
}
