using SaMTPSO.Ui.Jobs;

namespace SaMTPSO.Ui.Tests;

public class JobTests
{
    [Fact]
    public void An_order_that_comes_during_a_piece_keeps_the_job_from_being_idle()
    {
        Job? job = null;
        job = new Job("test", Work());
        job.Pump();
        Assert.False(job.IsIdle);
        job.Pump();
        Assert.True(job.IsIdle);

        IEnumerable<Rest> Work()
        {
            job!.Wake();
            yield return Rest.UntilWoken;
            yield return Rest.UntilWoken;
        }
    }

    [Fact]
    public void A_cancelled_job_frees_what_it_holds_when_it_is_next_pumped()
    {
        bool freed = false;
        var job = new Job("test", Work());
        job.Pump();
        job.Cancel();
        Assert.Equal((false, false), (freed, job.IsOver));
        job.Pump();
        Assert.Equal((true, true), (freed, job.IsOver));

        IEnumerable<Rest> Work()
        {
            try
            {
                while (true)
                    yield return Rest.None;
            }
            finally
            {
                freed = true;
            }
        }
    }

    [Fact]
    public void What_the_work_throws_ends_the_job_and_releases_whoever_waits_for_it()
    {
        bool idled = false;
        var job = new Job("test", Enumerable.Range(0, 2).Select<int, Rest>(_ => throw new DivideByZeroException()));
        job.Idled += () => idled = true;
        job.Pump();
        Assert.IsType<DivideByZeroException>(job.Failure);
        Assert.Equal((true, true, true), (job.IsOver, job.IsIdle, idled));
    }
}
