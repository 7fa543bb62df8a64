namespace SaMTPSO.Ui.Jobs;

/// <summary>
/// The part of a host that finds time for long work: on threads, or between the frames of its one loop.
/// </summary>
internal interface IJobRunner
{
    /// <summary>
    /// From now on the host calls <see cref="Job.Pump"/>, until the job is over. It waits between two calls for as long
    /// as the first one said, or until the job is woken.
    /// </summary>
    void Start(Job job);
}
