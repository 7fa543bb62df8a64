using BenchmarkDotNet.Attributes;
using SaMTPSO.Simd;
using SaMTPSO.Stress.Kernels;

namespace SaMTPSO.Bench;

/// <summary>Every kernel that <see cref="KernelCheck.All"/> lists, at every width of this machine.</summary>
public class KernelBenchmarks : IDisposable
{
    private readonly Workbench _bench = new();
    private Action _call = () => { };

    public static IEnumerable<string> Kernels => KernelCheck.All.Select(check => check.Name);

    public static IEnumerable<SimdWidth> AvailableWidths => Widths.Available;

    [ParamsSource(nameof(Kernels))]
    public string Kernel { get; set; } = "";

    [ParamsSource(nameof(AvailableWidths))]
    public SimdWidth Width { get; set; }

    [GlobalSetup]
    public void Setup() => _call = KernelCheck.All.Single(check => check.Name == Kernel).Prepare(_bench, Width);

    [Benchmark]
    public void Call() => _call();

    public void Dispose()
    {
        _bench.Dispose();
        GC.SuppressFinalize(this);
    }
}
