using System.ComponentModel;
using System.Diagnostics;

namespace SaMTPSO.Stress.Isolation;

/// <summary>
/// Has a job done by child processes. A crash or a hang fails its part, and a new child goes on with the next.
/// </summary>
/// <param name="describeChild">How to start a process that calls <see cref="Worker.Run"/>.</param>
/// <param name="cancellation">Ends the job with what has been found so far.</param>
internal sealed class Supervisor(Func<ProcessStartInfo> describeChild, CancellationToken cancellation)
{
    /// <summary>How long a worker may take to stop when asked.</summary>
    public static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(50);

    /// <summary>A case that takes longer than this has hung.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(30);

    /// <summary>Told how far the job is, from 0 to 1.</summary>
    public Action<double>? Progress { get; init; }

    /// <exception cref="Win32Exception">No child could be started.</exception>
    public Findings Run(StressJob job)
    {
        var findings = new Findings();
        for (int next = 0; next < job.Parts.Count && !cancellation.IsCancellationRequested; next++)
        {
            if (RunChild(job with { Skip = next }, findings) is not { } death)
                break;
            next = death.Part;
            findings.Failures.Add(Shrink(job, death));
        }

        return findings.Unrefused();
    }

    /// <summary>Another child tries smaller cases, smallest first, so where it dies is the answer.</summary>
    private Failure Shrink(StressJob job, Death death)
    {
        Attempt attempt = death.Attempt;
        string part = job.Parts[death.Part];
        var again = new Findings();
        if (!death.Hung && job.Case is null && (attempt.Case is not null || attempt.Points is not null))
            death = RunChild(job with { Parts = [part], Case = attempt.Case, Points = attempt.Points, Shrinks = true }, again) ?? death;
        return again.Failures.FirstOrDefault() ?? PartRun.Describe(job, part, death.Attempt, death.Cause);
    }

    /// <summary>Adds what the child reported, and returns how it died, if it did.</summary>
    private Death? RunChild(StressJob job, Findings findings)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("samtpso-stress-");
        try
        {
            var mailbox = new Mailbox(folder.FullName);
            mailbox.Send(job);
            using Trail trail = mailbox.OpenTrail();
            using Process child = Start(folder.FullName);
            Task<string> lastWords = Postmortem.ReadStart(child.StandardError);
            _ = child.StandardOutput.BaseStream.CopyToAsync(Stream.Null, CancellationToken.None);
            bool hung = Watch(child, trail, job.Shrinks ? null : Progress);

            int part = job.Skip;
            for (; mailbox.ReadFindings(part) is { } more; part++)
                findings.Add(more);
            if (part == job.Parts.Count || cancellation.IsCancellationRequested)
                return null;
            string cause = hung
                ? Invariant($"it did not return within {Patience.TotalSeconds} s")
                : Postmortem.Describe(child.ExitCode, lastWords.Wait(Grace) ? lastWords.Result : "");
            return new Death(part, trail.ReadLast(), cause, hung);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private Process Start(string folder)
    {
        ProcessStartInfo start = describeChild();
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;
        start.Environment[Worker.FolderVariable] = folder;
        start.Environment["DOTNET_DbgEnableMiniDump"] = "0";
        return Process.Start(start)!;
    }

    /// <summary>Returns when the child has ended, and tells whether it had to be killed.</summary>
    private bool Watch(Process child, Trail trail, Action<double>? progress)
    {
        var silence = Stopwatch.StartNew();
        long beats = 0;
        while (!cancellation.IsCancellationRequested && silence.Elapsed < Patience)
        {
            if (child.WaitForExit(Poll))
                return false;
            progress?.Invoke(trail.Progress);
            if (beats != (beats = trail.Beats))
                silence.Restart();
        }

        child.StandardInput.Close();
        if (!cancellation.IsCancellationRequested || !child.WaitForExit(Grace))
            child.Kill(entireProcessTree: true);
        child.WaitForExit();
        return true;
    }

    private sealed record Death(int Part, Attempt Attempt, string Cause, bool Hung);
}
