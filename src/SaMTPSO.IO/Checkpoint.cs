using System.Diagnostics;
using SaMTPSO.IO.Safeguards;

namespace SaMTPSO.IO;

/// <summary>
/// A file that always holds a whole generation of one run. If the disk fails, the run goes on, and the file keeps an
/// earlier one.
/// </summary>
internal sealed class Checkpoint
{
    /// <summary>
    /// Generations of our own code can be far quicker than a save. Then a save waits for this many times its own
    /// length.
    /// </summary>
    private const int WorkPerSave = 9;

    private readonly string _name, _path;
    private readonly Action<string> _warn;
    private long _nextSave;
    private int _savedGeneration;
    private bool _isFailing;
    private OptimizerState? _beforeFailures;

    /// <summary>Refuses, before any work, a path that could not be written.</summary>
    public Checkpoint(string path, Action<string> warn)
    {
        _name = path;
        _warn = warn;
        _path = TargetOf(path);
        if (Path.GetDirectoryName(_path) == "/dev")
            throw new InvalidInputException($"The checkpoint '{path}' is a device; name a file.");
        UserFile.RequireWritable(path);
    }

    /// <summary>The first run has the path itself, and the others add their numbers to it.</summary>
    public static string PathOf(string path, int run) => run == 0 ? path : FormattableString.Invariant($"{path}.{run + 1}");

    /// <summary>Every file that keeping a checkpoint at this path writes.</summary>
    public static string[] FilesOf(string path)
    {
        string target = TargetOf(path);
        return Directory.Exists(target) ? [] : [path, DraftOf(target), FileLock.PathFor(target)];
    }

    /// <summary>
    /// Keeps other commands from this checkpoint until it is disposed, and refuses if one has it now.
    /// </summary>
    public IDisposable Lock() => UserFile.Guard(_name, "lock", () => FileLock.TryTake(_path))
        ?? throw new InvalidInputException($"The checkpoint '{_name}' is in use by another run; "
            + "wait for that one to end, stop it, or name another checkpoint.");

    /// <summary>
    /// Loads the file into a new run, if there is one, and returns whether there was. Any other file is refused, and
    /// left as it is.
    /// </summary>
    public bool Resume(Optimizer run)
    {
        NoteIfSound(run);
        if (new FileInfo(_path) is not { Exists: true, Length: > 0 })
            return false;

        using FileStream file = UserFile.Guard(_name, "read", () => File.OpenRead(_path));
        try
        {
            run.Load(file);
        }
        catch (InvalidInputException refusal)
        {
            string maker = run.Parameters.Definition.Variant is null ? "the command" : "the command and the variant's file";
            string advice = $"Resume with {maker} that made it, or name another checkpoint to start afresh.";
            throw new InvalidInputException($"Cannot resume from '{_name}'. {refusal.Message} {advice}", refusal);
        }

        _savedGeneration = run.Generation;
        NoteIfSound(run);
        return true;
    }

    /// <summary>After each generation.</summary>
    public void Keep(Optimizer run)
    {
        OptimizerState? captured = NoteIfSound(run);
        if (Stopwatch.GetTimestamp() >= _nextSave || !run.Problem.Tasks.All(task => task.IsVector))
            Save(run, captured);
    }

    /// <summary>A generation that was cut short is not saved: resuming makes it again, whole.</summary>
    /// <param name="run">The run.</param>
    /// <param name="captured">Its present state, if that has been captured already.</param>
    public void Save(Optimizer run, OptimizerState? captured = null)
    {
        if (run.Supervisor.HasLeftCourse || run.Generation == _savedGeneration)
            return;

        long start = Stopwatch.GetTimestamp();
        try
        {
            Action<Stream> write = captured is null ? run.Save : stream => run.SaveCaptured(stream, captured);
            UserFile.WriteAll(_path, write, DraftOf(_path));
            _savedGeneration = run.Generation;
            _isFailing = false;
        }
        catch (InvalidInputException failure)
        {
            if (!_isFailing)
                _warn($"{failure.Message} The run goes on, and tries again after each generation; the checkpoint keeps its last whole one.");
            _isFailing = true;
        }

        long end = Stopwatch.GetTimestamp();
        _nextSave = end + (WorkPerSave * (end - start));
    }

    /// <summary>
    /// For a run that failures in a row have ended. They say more of an outage than of their points, so resuming tries those again.
    /// </summary>
    public void RollBack(Optimizer run)
    {
        if (_beforeFailures is null)
            return;
        run.Restore(_beforeFailures);
        Save(run, _beforeFailures);
    }

    private static string TargetOf(string path) => UserFile.Guard(path, "write", () =>
        new FileInfo(path) is { LinkTarget: not null } link
            ? link.ResolveLinkTarget(returnFinalTarget: true)!.FullName
            : Path.GetFullPath(path));

    private static string DraftOf(string target) => $"{target}.draft";

    /// <summary>Keeps the state for <see cref="RollBack"/>, and returns it. Null if it is of no use for that.</summary>
    private OptimizerState? NoteIfSound(Optimizer run)
    {
        bool forgives = run.Parameters.Definition.IsSolver && !run.Problem.Tasks.All(task => task.IsVector);
        if (!forgives || run.Supervisor.IsFailing)
            return null;
        _beforeFailures = run.Capture(_beforeFailures);
        return _beforeFailures;
    }
}
