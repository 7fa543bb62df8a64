using System.Text.Json;
using SaMTPSO.Simd;

namespace SaMTPSO.Cli.Tests;

public sealed class StressCommandTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Fact]
    public void A_passing_run_reports_a_kernel_at_every_width()
    {
        JsonElement json = Samtpso.Run("stress --only exp --seconds 0.1 --seed 5 --json").Json;
        Assert.True(json.GetProperty("passed").GetBoolean());
        Assert.Equal(Widths.Available.Select(Names.Widths.Of), json.GetProperty("kernels").EnumerateArray().Select(kernel => kernel.GetProperty("simd").GetString()));
        Assert.InRange(json.GetProperty("kernels")[0].GetProperty("worstUlps").GetDouble(), 0.7, ErrorBounds.Exp);
        Assert.Matches(@"rotate +1 +\d+ +\d+\.\d\d +[\d,]+\n", Samtpso.Run("stress --only rotate --case 8 --simd scalar").Succeeded);
    }

    [Slow]
    [Fact]
    public void The_page_plots_each_kernel()
    {
        _ = Samtpso.Run($"stress --only sinpi --seconds 0.1 --out {_folder.Root}").Succeeded;
        Assert.Matches("<h2[^>]*>sinpi</h2>\n<figure>.*base64,", File.ReadAllText(_folder.PathOf("stress.html")));
    }

    [Theory]
    [InlineData("--only rotat", "did you mean 'rotate'?")]
    [InlineData("--case 1:2", "such as 12 or 12:3x1@0")]
    [InlineData("--only move --case 1:999999x1@0", "A case's particles")]
    [InlineData("--only move --at 1", "function of one number")]
    [InlineData("--float", "add --native")]
    [InlineData("--native a.so", "a library and a function")]
    [InlineData("--native a.so:f", "needs --reference")]
    [InlineData("--native a.so:f --reference exp --only exp", "leave it out")]
    [InlineData("--native a.so:f --reference exp --exhaustive", "one float")]
    [InlineData("--native a.so:f --reference exp --range 1", "two numbers")]
    [InlineData("--native missing.so:f --reference exp", "cannot be loaded")]
    public void A_mistake_is_refused(string options, string phrase) => Samtpso.Run($"stress {options}").IsRefusal(phrase);

    [External]
    [Fact]
    public void The_systems_exp_passes_at_one_ulp_and_not_at_a_quarter()
    {
        string command = $"stress --reference exp --seconds 0.1 --native {Compile()}";
        Assert.Contains("All passed.", Samtpso.Run($"{command}:right --ulps 1").Succeeded, StringComparison.Ordinal);
        Assert.Contains("All passed.", Samtpso.Run($"{command}:right_float --float --exhaustive --range 1,2").Succeeded, StringComparison.Ordinal);
        Assert.Contains("and the limit is 0.25", Samtpso.Run($"{command}:right --ulps 0.25").Error, StringComparison.Ordinal);
        Samtpso.Run($"{command}:wrong").IsRefusal("exports no function 'wrong'");
    }

    [External]
    [Theory]
    [InlineData("reads_past_the_end", "at length 1 .*x ending at a no-access page.*crashed")]
    [InlineData("needs_alignment", "at length 2 .*does it need alignment")]
    [InlineData("flushes_denormals", @"at length 1 \(x = \[-7[0-4]\d.* is 0 ")]
    [InlineData("leaves_flushing_on", "left the processor flushing denormals")]
    [InlineData("exits", "at length 3 .*ended with code 0")]
    public void A_failure_exits_1_with_a_command_that_replays_it(string kernel, string pattern)
    {
        var first = Samtpso.Run($"stress --seconds 0.1 --seed -3 --native {Compile()}:{kernel} --reference exp --ulps 1");
        Assert.Equal(1, first.Code);
        Assert.Matches(pattern, first.Error);
        var replay = Samtpso.Run(first.Error.TrimEnd().Split("replay: samtpso ")[1]);
        Assert.Equal((1, first.Error), (replay.Code, replay.Error));
    }

    public void Dispose() => _folder.Dispose();

    private string Compile()
    {
        Tools.SkipWithout("cc");
        string library = _folder.PathOf("kernels.so");
        Tools.Output("cc", "-O1", "-shared", "-fPIC", "-o", library, Path.Combine(AppContext.BaseDirectory, "kernels.c"), "-lm");
        return library;
    }
}
