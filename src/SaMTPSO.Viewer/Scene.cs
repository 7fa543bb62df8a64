using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Simulation;
using SaMTPSO.Viewer.Widgets;

namespace SaMTPSO.Viewer;

/// <summary>What every panel is given to draw one frame.</summary>
/// <param name="App">For what changes the run or leaves the window.</param>
/// <param name="Seconds">Since the last frame.</param>
internal sealed record Scene(ViewerApp App, float Seconds)
{
    public Gui Gui => App.Gui;

    public Canvas Canvas => Gui.Canvas;

    public Theme Theme => Gui.Theme;

    public ViewOptions Options => App.Options;

    public Session Session => App.Session;

    public int TaskCount => Session.TaskCount;

    /// <summary>The tasks that have a panel in this frame.</summary>
    public (int First, int Count) Shown { get; init; }

    /// <summary>The tasks that have a colour: all if the palette is long enough, else those on the page.</summary>
    public IEnumerable<int> Coloured => TaskCount <= Theme.Palette.Length ? Enumerable.Range(0, TaskCount) : Enumerable.Range(Shown.First, Shown.Count);

    /// <summary>Without the previous generation there is nothing to take apart.</summary>
    public Phase Phase => Session.Previous is null || !Options.Debugging ? Phase.Adapt : Options.Phase;

    /// <summary>How far the particles are drawn along their last move. A slow move starts and ends gently.</summary>
    public float Travel => Phase == Phase.Choose ? 0
        : Session.Simulator is { IsPlaying: true, Speed: > 3 } || Session.FilmedTravel is not null ? Session.Travel
        : Session.Travel * Session.Travel * (3 - (2 * Session.Travel));

    /// <summary>The particle whose move is being taken apart, if it belongs to this panel.</summary>
    public int? Picked(int lane, int task) => Options is { Debugging: true, Tab: InspectorTab.Particle } && lane == 0 && task == Options.Task ? Options.Particle : null;

    public RunSnapshot Run(int lane = 0) => Session.Latest.Run(lane);

    /// <summary>The generation before the latest, or the latest if there is none.</summary>
    public RunSnapshot Before(int lane = 0) => (Session.Previous ?? Session.Latest).Run(lane);

    /// <summary>Where pbests and gbests are taken from. They change when the particles arrive, not when they set off.</summary>
    public RunSnapshot Bests(int lane = 0) => Phase < Phase.Select || Session.Travel < 1 ? Before(lane) : Run(lane);

    /// <summary>Where memories, probabilities and focus are taken from.</summary>
    public RunSnapshot Pools(int lane = 0) => Phase < Phase.Adapt ? Before(lane) : Run(lane);

    public Rgba Colour(int task) =>
        TaskCount <= Theme.Palette.Length ? Theme.Palette[task]
        : task >= Shown.First && task < Shown.First + Shown.Count ? Theme.Palette[task - Shown.First]
        : Theme.Anonymous;

    /// <summary>What a lane is called where there are two.</summary>
    public string LaneName(int lane) =>
        Session.Spec.Rival is null ? (lane == 0 ? "edited" : "original") : Names.Algorithms.Of(Run(lane).Parameters.Algorithm).Replace("samtpso-", "", StringComparison.Ordinal).ToUpperInvariant().Replace("SAMT", "SaMT", StringComparison.Ordinal);

    /// <summary>A task's number on a disc of its colour. It stands for the task everywhere.</summary>
    public void Badge(int task, Vector2 centre, float radius)
    {
        Canvas.Mark(Shape.Disc, centre, radius, Colour(task));
        Canvas.Text(Invariant($"{task + 1}"), Rect.Around(centre, 2.2f * radius, 2 * radius), MathF.Round(radius * (task < 9 ? 1.3f : task < 99 ? 1.05f : 0.8f)), Theme.Background, Align.Centre, bold: true);
    }

    /// <summary>A caption on a backing, at a corner or edge of a picture.</summary>
    public void Label(string text, Rect area, Align align, float size = 13, Rgba? ink = null)
    {
        float width = Math.Min(area.Width, Canvas.Measure(text, size) + 11);
        Rect box = area with { X = area.X + ((area.Width - width) * (int)align / 2), Width = width };
        Canvas.Fill(box, Theme.Background.Fade(0.78f), 4);
        Canvas.Text(text, box.Inset(5, 0), size, ink ?? Theme.Muted, Align.Centre);
    }
}
