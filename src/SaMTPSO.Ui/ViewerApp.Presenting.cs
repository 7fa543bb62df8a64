using SaMTPSO.Ui.Lessons;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui;

/// <summary>Lessons, and the blank screen.</summary>
internal sealed partial class ViewerApp
{
    private bool _playsAfterBlank;

    public LessonPlayer? Lesson { get; private set; }

    public bool HasAudience => Options.Presenting || Lesson is not null;

    public void OpenLesson(Lesson lesson, int step = 0)
    {
        var player = new LessonPlayer(this, lesson);
        player.Begin(Require.InRange(step + 1, 1, player.StepCount, "The lesson's step") - 1);
        Lesson = player;
        Options = Options with { Presenting = true, Popup = Popup.None };
    }

    public void LeaveLesson()
    {
        if (Lesson is null)
            return;
        Lesson = null;
        Options = Options with { Stage = null, Highlights = Highlights.None, Framing = null, Layers = Layers.All };
    }

    /// <summary>The run waits meanwhile, so that the class misses nothing.</summary>
    public void Blank()
    {
        _playsAfterBlank = Session.Simulator.IsPlaying;
        if (_playsAfterBlank)
            Session.Simulator.Pause();
        Options = Options with { Blank = true };
    }

    private void Unblank()
    {
        if (_playsAfterBlank)
            Session.Simulator.Resume();
        Options = Options with { Blank = false };
    }
}
