using System.ComponentModel;
using System.Diagnostics;
using SaMTPSO.Cli.Output;
using SaMTPSO.Experiments.Clusters;
using SaMTPSO.IO.Safeguards;
using SaMTPSO.Simd;
using SaMTPSO.Stress;
using SaMTPSO.Stress.Isolation;
using SaMTPSO.Stress.Numbers;
using SaMTPSO.Stress.Spans;
using static System.FormattableString;

namespace SaMTPSO.Cli.Commands;

internal sealed class StressCommand : Subcommand
{
    /// <summary>The one argument with which samtpso starts itself to do the work.</summary>
    public const string WorkerCommand = "--stress-worker";

    private static readonly string[] NativeOptions = ["--reference", "--ulps", "--range", "--float", "--exhaustive"];
    private static readonly string[] OwnOptions = ["--only", "--simd", "--threads"];

    public StressCommand(Terminal terminal)
        : base(terminal, "stress", "Check every vector kernel at every width against a plain reference, or a native kernel of your own.")
    {
        AddValue("--seconds", "N", "About how long to go on; a few seconds are needed in any case. Default: 10.");
        AddValue("--seed", "S", "Decides every case. Default: 1.");
        AddValue("--only", "PART", $"One kernel, {OwnParts.Generator}, {OwnParts.Plain} or {OwnParts.Soak}.");
        AddValue("--case", "N", "One case, as a failure names it.");
        AddValue("--at", "X", "One argument of a function of one number.");
        AddChoice("--simd", "W", "One width, beside scalar. Default: all that this machine has.", Names.Widths.All);
        AddValue("--threads", "N", "The threads of the soak. Default: one for each core.");
        AddValue("--native", "LIBRARY:SYMBOL", "Check this in place of ours: void f(const double *x, double *y, size_t n).");
        AddChoice("--reference", "F", "What the native kernel works out.", [.. ReferenceFunction.All.Select(reference => reference.Name)]);
        AddValue("--ulps", "U", "Its largest error. Default: 1.");
        AddValue("--range", "A,B", "The only arguments that it takes. Default: all, with NaN and the infinities.");
        AddFlag("--float", "It takes floats.");
        AddFlag("--exhaustive", "Try every float too.");
        AddValue("--out", "DIR", $"Also write {StressPage.FileName} there, with plots of error and speed.");
        AddFlag("--json", "Print one JSON object in place of the table.");
    }

    public override string Examples => """
          samtpso stress
          samtpso stress --seconds 600 --seed 7 --json
          samtpso stress --only rotate --seconds 5 --out plots
          samtpso stress --native ./mine.so:my_exp --reference exp --ulps 1
          samtpso stress --native ./mine.so:my_logf --reference log --float --exhaustive
        """;

    public static void Work(PartRun run)
    {
        if (run.Job.Span is null)
            OwnParts.Stress(run);
        else
            SpanStress.StressNative(run);
    }

    protected override int Execute()
    {
        long seed = new Typed(Value("--seed") ?? "1", "--seed").Int64();
        var job = new StressJob([], seed, Require.InRange(Number("--seconds") ?? 10, 0.001, 1e7, "--seconds"))
        {
            Case = Value("--case") is { } number ? Case.Parse(number) : null,
            Points = Value("--at") is { } x ? [new Point(ReadArgument(x))] : null,
            TimesLengths = Value("--out") is not null,
            Command = Invariant($"samtpso stress --seed {seed}"),
        };
        job = Value("--native") is { } native ? ForNative(job, native) : ForOurs(job);
        string? folder = PrepareFolder(StressPage.FileName);

        double progress = 0;
        Findings findings = ProgressBar.While(
            Terminal, "stress", () => Volatile.Read(ref progress), () => Run(job, done => Volatile.Write(ref progress, done)), logged: Flag("--exhaustive"));
        if (Flag("--json"))
            StressOutput.WriteJson(Terminal.Output, job, findings);
        else
            StressOutput.WriteText(Terminal, job, findings);
        foreach (Failure failure in findings.Failures)
            Terminal.Error.WriteLine($"FAILED {failure.Part} {failure.Message}\n  replay: {failure.Replay}");
        if (folder is not null)
            WritePage(folder, StressPage.FileName, StressPage.Describe(job, findings));
        return findings.Failures.Count == 0 ? ExitCode.Success : ExitCode.Failure;
    }

    private static double ReadArgument(string text) => text.ToLowerInvariant() switch
    {
        "nan" => double.NaN,
        "inf" or "infinity" => double.PositiveInfinity,
        "-inf" or "-infinity" => double.NegativeInfinity,
        _ => new Typed(text, "--at").Number(),
    };

    private bool IsGiven(string option) => Parsed.GetResult(option) is { Tokens.Count: > 0 } || (option is "--float" or "--exhaustive" && Flag(option));

    private StressJob ForOurs(StressJob job)
    {
        if (Array.Find(NativeOptions, IsGiven) is { } stray)
            throw new InvalidInputException($"{stray} describes a kernel of your own; add --native LIBRARY:SYMBOL.");
        string? only = Value("--only")?.ToLowerInvariant();
        if (only is not null && !OwnParts.All.Contains(only))
            throw new InvalidInputException($"There is no part '{only}' to stress; {Spelling.Advice(only, OwnParts.All)}");
        if (job.Points is not null && !OwnParts.Elementary.Contains(only))
            throw new InvalidInputException($"--at needs a function of one number; add --only and one of {string.Join(", ", OwnParts.Elementary)}.");

        SimdWidth width = Choice("--simd", Names.Widths) ?? SimdWidth.Auto;
        return job with
        {
            Parts = only is null ? OwnParts.All : [only],
            Widths = width == SimdWidth.Auto ? [.. Widths.Available] : [.. new[] { SimdWidth.Scalar, Widths.Resolve(width) }.Distinct()],
            Threads = new Settings { Threads = Integer("--threads") }.CheckedThreads(),
        };
    }

    private StressJob ForNative(StressJob job, string native)
    {
        if (Array.Find(OwnOptions, IsGiven) is { } stray)
            throw new InvalidInputException($"{stray} is for the built-in kernels; leave it out with --native.");
        int colon = native.LastIndexOf(':');
        if (colon < 1 || colon == native.Length - 1)
            throw new InvalidInputException($"--native needs a library and a function in it, such as ./mine.so:my_exp, not '{native}'.");
        string[] references = [.. ReferenceFunction.All.Select(reference => reference.Name)];
        string name = Value("--reference")?.ToLowerInvariant()
            ?? throw new InvalidInputException($"--native needs --reference, with one of {string.Join(", ", references)}.");
        if (!references.Contains(name))
            throw new InvalidInputException($"There is no reference '{name}'; {Spelling.Advice(name, references)}");
        double[]? range = Value("--range")?.Split(',').Select(end => new Typed(end, "--range").Number()).ToArray();
        if (range is not (null or [_, _]))
            throw new InvalidInputException($"--range needs two numbers with a comma between them, such as -10,10, not '{Value("--range")}'.");

        FileLedger.NoteInput(native[..colon]);

        // C promises the sign of a zero.
        var span = new SpanJob(Flag("--float"), Number("--ulps"), SignedZeros: true, Flag("--exhaustive"), range?[0], range?[1], [])
        {
            Library = native[..colon],
            Symbol = native[(colon + 1)..],
            ReferenceName = name,
        };
        string promise = Invariant($"--reference {name} --ulps {span.Ulps ?? 1}{(span.IsSingle ? " --float" : "")}");
        string limits = range is null ? "" : Invariant($" --range={range[0]:R},{range[1]:R}");
        return job with
        {
            Parts = [span.Symbol],
            Span = span.Checked(takesOneNumber: true),
            Points = span.IsSingle ? job.Points?.Select(point => new Point((float)point.X)).ToArray() : job.Points,
            Command = $"{job.Command} --native {Shell.Quote(native)} {promise}{limits}",
        };
    }

    private Findings Run(StressJob job, Action<double> progress)
    {
        try
        {
            IReadOnlyList<string> self = Terminal.Self;
            return new Supervisor(() => new ProcessStartInfo(self[0], [.. self.Skip(1), WorkerCommand]), Terminal.Interruption) { Progress = progress }.Run(job);
        }
        catch (Win32Exception)
        {
            // As under an emulator.
            Terminal.Warn("samtpso cannot start itself again here, so a kernel that crashes will end the whole check.");
            return PartRun.DoAll(job, Work, Terminal.Interruption);
        }
    }
}
