using SaMTPSO.Ui.Jobs;

namespace SaMTPSO.Viewer.Hosting;

/// <summary>Pumps each job on a thread of its own, so that no frame waits for one however long a piece takes.</summary>
internal sealed class JobThreads : IJobRunner
{
    public void Start(Job job)
    {
        var woken = new SemaphoreSlim(0);
        job.Woken += () => woken.Release();
        var thread = new Thread(() => Pump(job, woken)) { IsBackground = true, Name = job.Name };
        if (job.IsLowPriority)
            thread.Priority = ThreadPriority.BelowNormal;
        thread.Start();
    }

    private static void Pump(Job job, SemaphoreSlim woken)
    {
        for (Rest rest = job.Pump(); !job.IsOver; rest = job.Pump())
        {
            if (rest == Rest.UntilWoken)
                woken.Wait();
            else if (rest != Rest.None)
                woken.Wait((int)Math.Max(1, rest.Length.TotalMilliseconds));
        }
    }
}
