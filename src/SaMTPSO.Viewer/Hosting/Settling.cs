using SaMTPSO.Ui;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Jobs;
using SaMTPSO.Ui.Simulation;

namespace SaMTPSO.Viewer.Hosting;

/// <summary>
/// Blocks until the jobs' threads have done their work: for a picture that goes to a file, or a result.
/// </summary>
internal static class Settling
{
    /// <summary>Waits for the simulation to stop, and draws the frame that it would come to rest at.</summary>
    public static void Settle(this ViewerApp app, Canvas canvas, CancellationToken cancellation = default) =>
        app.DrawAtRest(canvas, job => WaitUntilIdle(job, cancellation));

    /// <summary>Waits until every order so far is carried out, and the run has stopped.</summary>
    public static void Settle(this Simulator simulator, CancellationToken cancellation) =>
        WaitUntilIdle(simulator.Job, cancellation);

    /// <summary>Pauses the run, and returns its result at the generation on show; null if the run has failed.</summary>
    public static RunResult? Conclude(this Simulator simulator)
    {
        RunResult? result = null;
        simulator.Pause();
        simulator.Settle(CancellationToken.None);
        simulator.Report(reported => result = reported);
        simulator.Settle(CancellationToken.None);
        return result;
    }

    private static void WaitUntilIdle(Job job, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();

        // It is not disposed of, since the job's thread may signal just after the wait has ended.
        var idled = new SemaphoreSlim(0);
        void Signal() => idled.Release();
        job.Idled += Signal;
        try
        {
            while (!job.IsIdle)
                idled.Wait(cancellation);
        }
        finally
        {
            job.Idled -= Signal;
        }
    }
}
