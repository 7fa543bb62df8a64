using SaMTPSO.Ui.Lessons;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui;

/// <summary>What a lecturer does in front of a class: begins a lesson, and blanks the screen.</summary>
internal sealed class Lectern(Workspace workspace, RunSwitcher runs, Transport transport)
{
    private bool _playsAfterBlank;

    public void OpenLesson(Lesson lesson, int step = 0)
    {
        var player = new LessonPlayer(lesson, workspace, runs, transport);
        player.Begin(Require.InRange(step + 1, 1, player.StepCount, "The lesson's step") - 1);
        workspace.Lesson = player;
        workspace.Options = workspace.Options with { Presenting = true, Popup = Popup.None };
    }

    /// <summary>The run waits meanwhile, so that the class misses nothing.</summary>
    public void Blank()
    {
        _playsAfterBlank = workspace.Session.Simulator.IsPlaying;
        if (_playsAfterBlank)
            workspace.Session.Simulator.Pause();
        workspace.Options = workspace.Options with { Blank = true };
    }

    public void Unblank()
    {
        if (_playsAfterBlank)
            workspace.Session.Simulator.Resume();
        workspace.Options = workspace.Options with { Blank = false };
    }
}
