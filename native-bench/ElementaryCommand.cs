using System.Diagnostics;
using SaMTPSO.Cli;
using SaMTPSO.Cli.Commands;
using SaMTPSO.Cli.Output;
using SaMTPSO.Stress;
using static System.FormattableString;
using Kernel = System.Action<System.ReadOnlySpan<double>, System.Span<double>>;

namespace SaMTPSO.Bench;

/// <summary>Our exp, log and sin beside other libraries', each measured by <see cref="SpanKernel"/>.</summary>
internal sealed class ElementaryCommand : Subcommand
{
    /// <summary>
    /// Not every library promises all arguments of a sine, and SLEEF's exp overflows one number early.
    /// </summary>
    private static readonly (ReferenceFunction Function, (double, double)? Range)[] Rows =
    [
        (ReferenceFunction.Exp, (-750, 709)),
        (ReferenceFunction.Log, null),
        (ReferenceFunction.Sin, (-3, 3)),
        (ReferenceFunction.Sin, (-1e4, 1e4)),
        (ReferenceFunction.SinPi, (-1e4, 1e4)),
    ];

    public ElementaryCommand(Terminal terminal)
        : base(terminal, "elementary", "Set our exp, log and sin beside .NET's, TensorPrimitives' and SLEEF's, at 256 bits.") =>
        AddValue("--seconds", "N", "For each function of each library. Default: 3.");

    public override string Examples => "  native-bench elementary --seconds 10";

    protected override int Execute()
    {
        using var scratch = new ScratchFolder();
        string? sleef = CompileSleef(scratch.PathOf("sleef.so"));
        var table = new TextTable("function", "arguments", ">ours", ">Vector256", ">TensorPrimitives", ">SLEEF");
        foreach ((ReferenceFunction function, (double From, double To)? range) in Rows)
        {
            string name = function.Name;
            Kernel?[] kernels =
            [
                ElementaryKernels.Ours(name),
                ElementaryKernels.Runtime(name),
                ElementaryKernels.Tensors(name),
                sleef is null ? null : ElementaryKernels.Native(sleef, $"sleef_{name}"),
            ];
            string arguments = range is null ? "all" : Invariant($"{range?.From:N0} to {range?.To:N0}");
            table.Add([name, arguments, .. kernels.Select(kernel => Measure(kernel, function, range))]);
        }

        Terminal.Output.WriteLine(Machine.Describe());
        Terminal.Output.WriteLine("The worst error found, in ULPs, and nanoseconds an element.");
        table.Write(Terminal);
        if (sleef is null)
            Terminal.Output.WriteLine("SLEEF is absent: it needs gcc and libsleef-dev.");
        return ExitCode.Success;
    }

    private static string? CompileSleef(string library)
    {
        string source = Path.Combine(AppContext.BaseDirectory, "peers", "sleef.c");
        var start = new ProcessStartInfo("sh", ["-c", "cc -O2 -mavx2 -mfma -shared -fPIC -o \"$0\" \"$1\" -lsleef 2>/dev/null", library, source]);
        using Process compiler = Process.Start(start)!;
        compiler.WaitForExit();
        return compiler.ExitCode == 0 ? library : null;
    }

    private string Measure(Kernel? kernel, ReferenceFunction function, (double, double)? range)
    {
        if (kernel is null)
            return "-";
        try
        {
            var options = new StressOptions { Ulps = double.MaxValue, Range = range, Width = SimdWidth.Vector256, Seconds = Number("--seconds") ?? 3 };
            KernelReport report = SpanKernel.Map(kernel, function).Check(options, Terminal.Interruption)[0];
            string error = report.WorstUlps < 1e4 ? Invariant($"{report.WorstUlps:F2}") : "unbounded";
            return Invariant($"{error}, {1e9 / report.ElementsPerSecond:F2} ns");
        }
        catch (StressException failure)
        {
            Terminal.Error.WriteLine($"{function.Name}: {failure.Message}");
            return "fails";
        }
    }
}
