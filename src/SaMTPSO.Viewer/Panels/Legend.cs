using SaMTPSO.Transfer;
using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Frames;
using SaMTPSO.Viewer.Widgets;

namespace SaMTPSO.Viewer.Panels;

/// <summary>Explains the marks that a layout shows, and no others. An entry switches its layer.</summary>
internal sealed class Legend
{
    private const float RowHeight = 22, Size = 14, Symbol = 22;

    private readonly Frame _frame;

    /// <summary>The star on an arc has no layer.</summary>
    private readonly List<(Layers Layer, string Name)> _entries = [];

    public Legend(Frame frame, Layout? layout)
    {
        _frame = frame;
        if (layout is null)
            return;

        int[] tasks = [.. Enumerable.Range(layout.First, layout.Panels.Count > 0 ? layout.Count : 0)];
        bool arms = tasks.Any(task => TaskMap.ShowsArms(frame, task)), maps = tasks.Length > 0 && !arms, shared = !layout.Shared.IsEmpty;
        bool detailed = !frame.Run().Tasks[0].IsCloud, transfers = Transfers(frame), moved = frame.Generation > 1 || frame.Playback.IsPlaying;
        bool takenApart = tasks is [int only] && frame.Picked(0, only) is not null;

        Offer(Layers.Particles, transfers && moved && tasks.Length > 0 ? "particle, in its source's colour" : "particle", maps || arms || shared);
        Offer(Layers.Trails, "trail", moved && ((maps && detailed && !takenApart) || (shared && SharedPanel.HasTrails(frame))));
        Offer(Layers.PersonalBests, "pbest", maps && detailed);
        Offer(Layers.GlobalBest, "gbest", maps || arms || shared);
        Offer(Layers.OtherBests, "others' gbests", maps && frame.TaskCount > 1);
        Offer(Layers.Optimum, "optimum", maps && tasks.Any(task => frame.Maps.Optimum(task) is not null));
        Offer(Layers.Landscape, "good to bad", maps && tasks.Any(task => frame.Problem.Tasks[task] is { Objective.IsCheap: true, Dimension: > 1 }));
        if (transfers && !(layout.Arcs.IsEmpty && layout.Migration.IsEmpty && layout.Exchange.IsEmpty) && (frame.Stage is null || HasPulse(frame)))
            _entries.Add((Layers.None, frame.Stage is null ? "a transfer improved a gbest" : "a new gbest by transfer"));

        // Beside the controls, a hidden layer stays as a faint switch.
        void Offer(Layers layer, string name, bool applies)
        {
            if (applies && (frame.Options.Layers.HasFlag(layer) || !frame.Options.Presenting))
                _entries.Add((layer, name));
        }
    }

    public static bool Transfers(Frame frame) => frame.TaskCount > 1 && frame.Start.Policy.Choice != SourceChoice.Alone;

    /// <summary>On stage it is always one row, so that the panels hold still as entries come and go.</summary>
    public float Height(Rect area) => _entries.Count == 0 || _frame.Stage is not null ? RowHeight : Arrange(area)[^1].Bottom - area.Y;

    public void Draw(Rect area)
    {
        Rect[] places = Arrange(area);
        foreach ((int i, (Layers layer, string name)) in _entries.Index().Where(entry => places[entry.Index].Y < area.Bottom - 1))
        {
            if (layer != Layers.None && _frame.Gui.Clicked($"layer {layer}", places[i]))
                _frame.Change(view => view with { Layers = view.Layers ^ layer });
            if (layer != Layers.None && _frame.Gui.Hovers(places[i]))
                _frame.Gui.Hint = Invariant($"Show or hide ({BitOperations.Log2((uint)layer) + 1})");
            float opacity = _frame.Options.Layers.HasFlag(layer) ? 1 : 0.3f;
            DrawSymbol(layer, places[i].CutLeft(Symbol, 3), opacity);
            _frame.Canvas.Text(name, places[i], Size, _frame.Theme.Ink.Fade(0.85f * opacity));
        }
    }

    private static bool HasPulse(Frame frame) =>
        frame.Playback.IsPlaying || frame.Run().Tasks.Index().Any(task => task.Item.Improvement is { } found && found.Source != task.Index);

    private Rect[] Arrange(Rect area) => Flow.Arrange([.. _entries.Select(entry => _frame.Canvas.Measure(entry.Name, Size) + Symbol + 16)], area, RowHeight, 0);

    private void DrawSymbol(Layers layer, Rect box, float opacity)
    {
        (Canvas canvas, Theme theme, Vector2 centre) = (_frame.Canvas, _frame.Theme, box.Centre);
        int own = _frame.Shown.First, next = (own + 1) % _frame.TaskCount;
        Rgba ink = theme.Ink.Fade(opacity), first = _frame.Colour(own).Fade(opacity), second = _frame.Colour(next).Fade(opacity);
        switch (layer)
        {
            case Layers.Particles:
                canvas.Mark(Shape.Disc, centre - new Vector2(6, 0), 4.5f, first);
                canvas.Mark(Shape.Disc, centre + new Vector2(5, 0), 4.5f, Transfers(_frame) ? second : first);
                break;
            case Layers.Trails:
                canvas.Line(centre - new Vector2(8, -4), centre + new Vector2(8, -4), 2, first.Fade(0.7f));
                break;
            case Layers.PersonalBests:
                canvas.Mark(Shape.Ring, centre, 4.5f, ink);
                break;
            case Layers.GlobalBest:
                canvas.Mark(Shape.Star, centre, 12, ink);
                canvas.Mark(Shape.Star, centre, 8, first);
                break;
            case Layers.OtherBests:
                canvas.Mark(Shape.Diamond, centre, 8, second);
                break;
            case Layers.Optimum:
                canvas.Mark(Shape.Cross, centre, 9, ink);
                break;
            case Layers.Landscape:
                for (int i = 0; i < 4; i++)
                    canvas.Fill(box.Inset(1, 4).Cell(i, 4, 1, 0), theme.GroundAt(i / 3f).Fade(opacity));
                canvas.Frame(box.Inset(1, 4), 1, theme.Line);
                break;
            default:
                canvas.Line(centre with { X = box.X }, centre with { X = box.Right }, 5, first);
                canvas.Mark(Shape.Star, centre, 8, ink);
                break;
        }
    }
}
