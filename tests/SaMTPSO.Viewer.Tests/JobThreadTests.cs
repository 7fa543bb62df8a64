using SaMTPSO.Ui.Jobs;
using SaMTPSO.Ui.Widgets;
using SaMTPSO.Viewer.Hosting;
using SaMTPSO.Viewer.Testing;

namespace SaMTPSO.Viewer.Tests;

/// <summary>How the desktop host pumps long work.</summary>
public class JobThreadTests
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(1);

    [Fact]
    public void Frames_are_drawn_and_keys_obeyed_in_the_middle_of_a_generation()
    {
        using ManualResetEventSlim mayGoOn = new(initialState: true), isStuck = new();
        double Slow(ReadOnlySpan<double> x)
        {
            if (!mayGoOn.IsSet)
                isStuck.Set();
            return mayGoOn.Wait(TimeLimit) ? x[0] : throw new TimeoutException();
        }

        var problem = new Problem("slow", new OptimizationTask("slow", 2, 0, 1, Slow));
        var options = new ShowOptions { At = 3, ExpensiveObjectives = true };
        using var driver = new Driver(SwarmViewer.Open(problem, new() { Generations = 10 }, options));
        mayGoOn.Reset();
        driver.Frame(new Input { Keys = ["Right"] });
        Assert.True(isStuck.Wait(TimeLimit));

        driver.Frame(new Input { Keys = ["T", "Right"] });
        Assert.Equal((3, true), (driver.Generation, driver.Options.Light));
        mayGoOn.Set();
        driver.Settle();
        Assert.Equal(5, driver.Generation);
    }

    [Fact]
    public void A_job_with_nothing_to_do_is_pumped_only_when_it_is_woken()
    {
        var pumped = new SemaphoreSlim(0);
        var job = new Job("test", Work());
        new JobThreads().Start(job);
        Assert.True(pumped.Wait(TimeLimit));
        Assert.False(pumped.Wait(TimeSpan.FromMilliseconds(200)));

        job.Wake();
        Assert.True(pumped.Wait(TimeLimit));
        job.Cancel();
        Assert.True(SpinWait.SpinUntil(() => job.IsOver, TimeLimit));

        IEnumerable<Rest> Work()
        {
            while (true)
            {
                pumped.Release();
                yield return Rest.UntilWoken;
            }
        }
    }
}
