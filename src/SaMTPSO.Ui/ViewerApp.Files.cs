using SaMTPSO.IO;
using SaMTPSO.IO.Commands;
using SaMTPSO.IO.Toml;
using SaMTPSO.Ui.Lessons;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui;

/// <summary>Opening, watching and saving files.</summary>
internal sealed partial class ViewerApp
{
    private const float WatchSeconds = 0.4f;

    private (string? Problem, Dictionary<string, (DateTime Written, long Length)> Files) _watched = (null, []);
    private float _untilNextLook;

    /// <summary>The commands that a file wants to start, and what to do if the user agrees.</summary>
    public (IReadOnlyList<string> Commands, Action Start)? Question { get; private set; }

    /// <summary>Starts commands without asking.</summary>
    public bool AllowsCommands { get; set; }

    /// <summary>Each command of a problem as the user should see it, with the folder that it runs in.</summary>
    public static string[] CommandsOf(Problem problem) => [.. problem.Tasks.Select(task => task.Objective).OfType<CommandObjective>()
        .Select(objective => $"{string.Join(' ', objective.Command.Select(word => word.Any(letter => letter is <= ' ' or '"') ? TomlWriter.Quote(word) : word))}   (in {objective.Folder})").Distinct()];

    /// <summary>A dropped file is known by what it holds, not by its name.</summary>
    public void OpenFile(string path)
    {
        var file = TomlTable.Read(path);
        if (file["step"] is not null)
            OpenLesson(LessonFile.Load(path, DataFolder));
        else if (file["position"] is not null || (file["problem"] is not null && file["data"] is not null))
            OpenReplay(ReplayFile.Read(path, DataFolder));
        else
            OpenProblem(Path.GetFullPath(path));
    }

    /// <summary>Keeps the settings, except the budget, which belongs to a problem.</summary>
    public void OpenProblem(string name) => Try(() =>
    {
        var spec = new RunSpec(name, ProblemLoader.Load(name, DataFolder), Session.Spec.Settings with { Generations = null, Evaluations = null }) { Rival = Session.Spec.Rival };
        Options = Options with { Popup = Popup.None };
        AskFirst(spec, () => Change(spec));
    });

    public void OpenReplay(Replay replay) => AskFirst(replay.Spec, () => Show(replay));

    public void Answer(bool yes)
    {
        Action? start = Question?.Start;
        Question = null;
        Options = Options with { Popup = Popup.None };
        if (yes && start is not null)
            Try(start);
    }

    public void SaveReplay() => Try(() =>
    {
        if (Session.Recent.Count == 0)
            return;
        if (Session.Spec.IsFromCode)
            throw new InvalidInputException("A replay names its problem, and this one exists only in your program; keep its seed instead.");

        Save(".replay", path => ReplayFile.Write(path, Session.ToReplay(Options.Task)));
    });

    /// <summary>Writes to a name for the run and generation that no file has yet, and says where.</summary>
    public void Save(string extension, Action<string> write) => Try(() =>
    {
        string folder = SaveFolders.FirstWritable(OutputFolders);
        string problem = string.Concat(Session.Problem.Name.Take(40).Select(letter => char.IsLetterOrDigit(letter) ? letter : '-'));
        string stem = Path.GetFullPath(Path.Combine(folder, Invariant($"samtpso-{problem}-g{Session.Generation}")));
        string path = stem + extension;
        for (int copy = 2; Path.Exists(path); copy++)
            path = Invariant($"{stem}-{copy}{extension}");

        write(path);
        Say($"Saved {path}", 2 * MessageSeconds);
    });

    private void Show(Replay replay) => Open(replay.Spec, () =>
    {
        LeaveLesson();
        Options = Options with { Debugging = true };
        Session.Simulator.Breakpoints = replay.Breakpoints;
        if (replay.Bests.Count > 0)
            Session.Expect(replay.Generation, replay.Bests);
        Select(replay.Task);
        Seek(replay.Generation);
    });

    /// <summary>The commands of the run on show have been agreed to already.</summary>
    private void AskFirst(RunSpec spec, Action start)
    {
        string[] commands = [.. CommandsOf(spec.Problem).Except(CommandsOf(Session.Problem))];
        if (commands.Length == 0 || AllowsCommands)
        {
            start();
            return;
        }

        Question = (commands, start);
        Options = Options with { Popup = Popup.Question };
    }

    /// <summary>Reloads the problem when its file or its data are saved. Polling works on every file system, and with editors that save by renaming.</summary>
    private void WatchProblemFile(float seconds)
    {
        RunSpec spec = Session.Spec;
        if ((_untilNextLook -= seconds) > 0 && _watched.Problem == spec.ProblemName)
            return;
        _untilNextLook = WatchSeconds;
        if (spec.IsFromCode || !ProblemLoader.IsFile(spec.ProblemName) || new FileInfo(spec.ProblemName) is not { Exists: true } file)
            return;

        if (_watched.Problem != spec.ProblemName)
            _watched = (spec.ProblemName, []);
        FileInfo[] saved = [.. spec.Problem.Files.Select(path => new FileInfo(path)).Prepend(file).Where(HasChanged)];
        if (saved.Length == 0)
            return;
        try
        {
            RunSpec reloaded = spec with { Problem = ProblemLoader.Load(spec.ProblemName, DataFolder), Edits = [] };
            reloaded.Check();
            Say($"Reloaded {saved[0].Name}", seconds: 2);
            AskFirst(reloaded, () => Change(reloaded));
        }
        catch (InvalidInputException mistake)
        {
            // It stays until the file is mended, and the last good problem runs on.
            Say(mistake.Message.Replace(spec.ProblemName, file.Name, StringComparison.Ordinal), float.PositiveInfinity);
        }
    }

    /// <summary>Since the last look at it. A file that is seen for the first time, or is missing just now, has not.</summary>
    private bool HasChanged(FileInfo file)
    {
        if (!file.Exists)
            return false;

        (DateTime, long) now = (file.LastWriteTimeUtc, file.Length);
        bool changed = _watched.Files.GetValueOrDefault(file.FullName, now) != now;
        _watched.Files[file.FullName] = now;
        return changed;
    }
}
