using SaMTPSO.IO.Toml;
using SaMTPSO.IO.Variants;
using SaMTPSO.Simulation;
using SaMTPSO.Ui.Files;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Lessons;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui;

/// <summary>Opens problems, variants, lessons and replays, reloads what is saved, and saves what is on show.</summary>
internal sealed class Documents(IFiles files, Workspace workspace, RunSwitcher runs, Lectern lectern)
{
    private const float WatchSeconds = 0.2f;

    private string? _watchedProblem;
    private float _untilNextLook;

    /// <summary>The commands that a file wants to start, and what to do if the user agrees.</summary>
    public (IReadOnlyList<string> Commands, Action Start)? Question { get; private set; }

    /// <summary>Starts commands without asking.</summary>
    public bool AllowsCommands { get; set; }

    private Session Session => workspace.Session;

    private Messages Messages => workspace.Messages;

    /// <summary>A dropped file is known by what it holds, not by its name.</summary>
    public void OpenFile(string path)
    {
        TomlTable file = files.Read(path);
        if (file["step"] is not null)
            OpenLesson(path);
        else if (file["position"] is not null || (file["problem"] is not null && file["data"] is not null))
            OpenReplay(ReplayFile.Read(path, files));
        else if (VariantFile.IsMeantBy(file))
            runs.Change(AlgorithmChange.Choose(Session.Spec, files.LoadAlgorithm(path)));
        else
            OpenProblem(files.Locate(path));
    }

    public void OpenLesson(string nameOrPath) => lectern.OpenLesson(LessonFile.Load(nameOrPath, files));

    public void OpenProblem(string name)
    {
        RunSpec spec = Session.Spec.WithProblem(name, files.LoadProblem(name));
        ShowPopup(Popup.None);
        AskFirst(spec, () => runs.Change(spec));
    }

    public void OpenReplay(Replay replay) => AskFirst(replay.Spec, () => runs.Show(replay));

    public void Answer(bool yes)
    {
        Action? start = Question?.Start;
        Question = null;
        ShowPopup(Popup.None);
        if (yes)
            start?.Invoke();
    }

    public void SaveReplay()
    {
        if (Session.Recent.Count == 0)
            return;
        if (Session.Spec.IsFromCode)
        {
            throw new InvalidInputException(
                "A replay names its problem, and this one exists only in your program; keep its seed instead.");
        }

        Save(".replay", path => ReplayFile.Write(path, Session.ToReplay(workspace.Options.Task), files));
    }

    /// <summary>Writes to a name for the run and generation that no file has yet, and says where.</summary>
    public void Save(string extension, Action<string> write) => Messages.Try(() =>
    {
        IEnumerable<char> name = Session.Problem.Name.Take(40).Select(sign => char.IsLetterOrDigit(sign) ? sign : '-');
        string path = files.NewPath(Invariant($"samtpso-{string.Concat(name)}-g{Session.Generation}"), extension);
        write(path);
        Messages.Say($"Saved {path}", Messages.Longer);
    });

    /// <summary>Reloads the problem when its file or its data are saved, and a variant when its file is.</summary>
    public void Watch(float seconds)
    {
        RunSpec spec = Session.Spec;
        if ((_untilNextLook -= seconds) > 0 && _watchedProblem == spec.ProblemName)
            return;

        _untilNextLook = WatchSeconds;
        _watchedProblem = spec.ProblemName;
        if (!spec.IsFromCode && files.ChangedFile(spec.ProblemName, spec.Problem) is { } saved)
            Reload(spec, saved);
        else if (spec.Algorithms.FirstOrDefault(it => it.Variant?.Path is { } path && files.HasChanged(path)) is { } algorithm)
            Revise(spec, algorithm);
    }

    private void Revise(RunSpec spec, AlgorithmDefinition old)
    {
        try
        {
            string path = old.Variant!.Path!;
            AlgorithmDefinition saved = files.LoadAlgorithm(path);
            if (Messages.Mistake is not null)
                Messages.SetMistake(null);
            if (saved.Variant!.Text == old.Variant.Text)
                return;

            // A save that changes only comments must not push the earlier version out.
            bool differs = saved.Variant.RulesDigest != old.Variant.RulesDigest || saved.Constants != old.Constants
                || GivenSettings.Between(old, saved).Any();
            var change = AlgorithmChange.Revise(spec, old, saved);
            runs.Revise(change.Spec, lane: Array.IndexOf(spec.Algorithms, old), differs, $"Reloaded {Path.GetFileName(path)}.{change.Remark}");
        }
        catch (InvalidInputException mistake)
        {
            Messages.SetMistake(old.WithoutFolder(mistake.Message));
        }
    }

    private void Reload(RunSpec spec, string saved)
    {
        try
        {
            RunSpec reloaded = spec with { Problem = files.LoadProblem(spec.ProblemName), Edits = [] };
            reloaded.Check();
            Messages.Say($"Reloaded {Path.GetFileName(saved)}", seconds: 2);
            AskFirst(reloaded, () => runs.Change(reloaded));
        }
        catch (InvalidInputException mistake)
        {
            string name = Path.GetFileName(spec.ProblemName);
            Messages.SetMistake(mistake.Message.Replace(spec.ProblemName, name, StringComparison.Ordinal));
        }
    }

    /// <summary>The commands of the run on show have been agreed to already.</summary>
    private void AskFirst(RunSpec spec, Action start)
    {
        string[] commands = [.. files.CommandsOf(spec.Problem).Except(files.CommandsOf(Session.Problem))];
        if (commands.Length == 0 || AllowsCommands)
        {
            start();
            return;
        }

        Question = (commands, start);
        ShowPopup(Popup.Question);
    }

    private void ShowPopup(Popup popup) => workspace.Options = workspace.Options with { Popup = popup };
}
