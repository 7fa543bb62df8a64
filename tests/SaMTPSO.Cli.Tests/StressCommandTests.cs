using System.CommandLine;
using System.Text.Json;
using SaMTPSO.Cli.Commands;
using SaMTPSO.Simd;
using SaMTPSO.Stress;
using SaMTPSO.Stress.Testing;

namespace SaMTPSO.Cli.Tests;

public class StressCommandTests
{
    [Fact]
    public void A_passing_run_reports_every_kernel_at_every_width()
    {
        JsonElement json = Samtpso.Run("stress --seconds 0.1 --seed 5 --json").Json;
        Assert.True(json.GetProperty("passed").GetBoolean() && json.GetProperty("soakRuns").GetInt32() > 0);
        Assert.Equal(KernelCheck.All.Count * Widths.Available.Count(), json.GetProperty("kernels").GetArrayLength());
        Assert.Matches(@"rotate +1 +\d+\.\d +[\d,]+\n", Samtpso.Run("stress --only rotate --case 8 --simd scalar").Succeeded);
        Samtpso.Run("stress --only rotat").IsRefusal("did you mean 'rotate'?");
    }

    [Fact]
    public void A_failure_exits_1_with_a_command_that_replays_it()
    {
        (int code, string error) = Faulty(["stress", "--seconds", "0.1", "--seed", "-3", "--only", "move"]);
        Assert.Equal(1, code);
        string[] replay = error.TrimEnd().Split("replay: samtpso ")[1].Split(' ');
        Assert.Contains("--case", replay);
        Assert.Equal((1, error), Faulty(replay));

        static (int, string) Faulty(string[] arguments)
        {
            using var error = new StringWriter();
            var terminal = new Terminal(TextWriter.Null, error, CancellationToken.None);
            return (App.Run(arguments, terminal, () => new RootCommand { new StressCommand(terminal) { Checks = [PlantedFaults.WrongTail] } }), error.ToString());
        }
    }
}
