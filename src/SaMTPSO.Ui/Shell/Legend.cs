using SaMTPSO.Problems.Fits;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Landscapes;
using SaMTPSO.Ui.Maps;
using SaMTPSO.Ui.Panels;
using SaMTPSO.Ui.Views;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Shell;

/// <summary>Explains the marks that a layout shows, and no others. An entry switches its layer.</summary>
internal sealed class Legend
{
    private const float RowHeight = 22, Size = 14, Symbol = 22;

    private readonly Frame _frame;
    private readonly bool _hasMaps;

    /// <summary>An entry without a layer is no switch.</summary>
    private readonly List<(Sign Sign, Layers Layer, string Name)> _entries = [];

    public Legend(Frame frame, Layout? layout)
    {
        _frame = frame;
        if (layout is null)
            return;

        int[] tasks = [.. Enumerable.Range(layout.First, layout.Panels.Count > 0 ? layout.Count : 0)];
        int[] pictured = [.. tasks.Where(task => (TaskMap.ShowsArms(frame, task) || TaskMap.ShowsFit(frame, task)) && frame.Picked(0, task) is null)];
        int[] mapped = [.. tasks.Except(pictured)];
        FitCurve[] fits = [.. pictured.Select(task => frame.Problem.Tasks[task].Curve).OfType<FitCurve>()];
        bool arms = pictured.Length > fits.Length, maps = mapped.Length > 0, shared = !layout.Shared.IsEmpty;
        bool curves = fits.Any(fit => fit.Input is not null), predictions = fits.Any(fit => fit.Input is null);
        bool detailed = !frame.Run().Tasks[0].IsCloud, transfers = Transfers(frame), moved = frame.Generation > 1 || frame.Playback.IsPlaying;
        bool takenApart = tasks is [int only] && frame.Picked(0, only) is not null;
        int lanes = layout.Panels.Count > layout.Count ? 2 : 1;
        bool[] sampled = [.. Enumerable.Range(0, lanes).Select(lane => frame.Run(lane).Tasks[0].IsSampled)];
        bool flies = sampled.Contains(false), samples = sampled.Contains(true);
        string dot = flies ? "particle" : "sample";
        string coloured = transfers && moved && tasks.Length > 0 ? ", in its source's colour" : "";
        _hasMaps = maps;

        Offer(Sign.Data, Layers.None, "data", curves);
        Offer(Sign.BestCurve, Layers.GlobalBest, "best fit", curves);
        Offer(Sign.Curves, Layers.Particles, $"a {dot}'s curve{(maps ? "" : coloured)}", curves);
        Offer(Sign.Prediction, Layers.GlobalBest, "a row, as the best fit predicts it", predictions);
        Offer(Sign.Predictions, Layers.Particles, $"as a {dot} does", fits.Any(FitPicture.ShowsParticlesPredictions));
        Offer(Sign.Diagonal, Layers.None, "predicted = observed", predictions);
        Offer(Sign.Particles, Layers.Particles, $"{dot}{(maps || !curves ? coloured : "")}", maps || arms || shared);
        Offer(Sign.Ellipse, Layers.Ellipse, "next samples (2σ)", (maps && samples) || (shared && sampled[0]));
        bool sharedTrails = shared && !sampled[0] && SharedPanel.HasTrails(frame);
        bool unlinked = Enumerable.Range(0, lanes).Any(lane => !NeighbourLinks.AreOnShow(frame, lane));
        Offer(Sign.Trail, Layers.Trails, "trail", moved && ((maps && detailed && flies && !takenApart && unlinked) || sharedTrails));
        Offer(Sign.Link, Layers.Neighbours, "neighbours", maps && Enumerable.Range(0, lanes).Any(lane => NeighbourLinks.CanBeDrawn(frame, lane)));
        Offer(Sign.PersonalBest, Layers.PersonalBests, "pbest", maps && detailed && flies);
        Offer(Sign.GlobalBest, Layers.GlobalBest, "gbest", maps || arms || shared);
        Offer(Sign.OtherBest, Layers.OtherBests, "others' gbests", maps && frame.TaskCount > 1);
        Offer(Sign.Optimum, Layers.Optimum, "optimum", mapped.Any(task => frame.Maps.Optimum(task) is not null));
        Offer(Sign.Landscape, Layers.Landscape, "good to bad", mapped.Select(task => frame.Problem.Tasks[task]).Any(task => task.IsCheap && task.Dimension > 1));

        int[] painted = !layout.Profile.IsEmpty ? [frame.Options.Task] : frame.Options.Layers.HasFlag(Layers.Landscape) ? mapped : [];
        Constraint[] striped = [.. painted.Select(task => frame.Problem.Tasks[task]).Where(task => task.IsCheap).SelectMany(task => task.Constraints)];
        bool crosses = detailed && frame.Options.Layers.HasFlag(Layers.Particles) && mapped.Any(task => frame.Problem.Tasks[task].IsConstrained);
        Offer(Sign.InfeasibleParticle, Layers.None, striped.Length > 0 ? "" : "infeasible", crosses);
        Offer(Sign.Infeasible, Layers.None, "infeasible", striped.Length > 0);
        Offer(Sign.Equality, Layers.None, "equality", striped.Any(constraint => constraint.IsEquality));

        bool hasArcs = !(layout.Arcs.IsEmpty && layout.Migration.IsEmpty && layout.Exchange.IsEmpty);
        string pulse = frame.Stage is null && !crosses ? "a transfer improved a gbest" : "a new gbest by transfer";
        Offer(Sign.Pulse, Layers.None, pulse, transfers && hasArcs && (frame.Stage is null || HasPulse(frame)));

        // Beside the controls, a hidden layer stays as a faint switch.
        void Offer(Sign sign, Layers layer, string name, bool applies)
        {
            if (applies && (frame.Options.Layers.HasFlag(layer) || !frame.Options.Presenting))
                _entries.Add((sign, layer, name));
        }
    }

    private enum Sign
    {
        Data,
        BestCurve,
        Curves,
        Prediction,
        Predictions,
        Diagonal,
        Particles,
        Ellipse,
        Trail,
        Link,
        PersonalBest,
        GlobalBest,
        OtherBest,
        Optimum,
        Landscape,
        Infeasible,
        Equality,
        InfeasibleParticle,
        Pulse,
    }

    public static bool Transfers(Frame frame) => frame.TaskCount > 1 && frame.Start.SourceRule.Transfers;

    /// <summary>On stage it is always one row, so that the panels hold still as entries come and go.</summary>
    public float Height(Rect area) => _entries.Count == 0 || _frame.Stage is not null ? RowHeight : Arrange(area)[^1].Bottom - area.Y;

    public void Draw(Rect area)
    {
        Rect[] places = Arrange(area);
        foreach ((int i, (Sign sign, Layers layer, string name)) in _entries.Index().Where(entry => places[entry.Index].Y < area.Bottom - 1))
        {
            bool repeats = _entries.FindIndex(entry => entry.Layer == layer) < i;
            if (layer != Layers.None && _frame.Gui.Clicked(repeats ? $"layer {layer} as {sign}" : $"layer {layer}", places[i]))
                _frame.Change(view => view with { Layers = view.Layers ^ layer });
            if (layer != Layers.None && _frame.Gui.Hovers(places[i]))
                _frame.Gui.Hint = Invariant($"Show or hide ({BitOperations.Log2((uint)layer) + 1})");
            float opacity = _frame.Options.Layers.HasFlag(layer) ? 1 : 0.3f;
            DrawSymbol(sign, places[i].CutLeft(Symbol, 3), opacity);
            _frame.Canvas.Text(name, places[i], Size, _frame.Theme.Ink.Fade(0.85f * opacity));
        }
    }

    private static bool HasPulse(Frame frame) =>
        frame.Playback.IsPlaying || frame.Run().Tasks.Index().Any(task => task.Item.Improvement is { } found && found.Source != task.Index);

    private Rect[] Arrange(Rect area) => Flow.Arrange([.. _entries.Select(entry => WidthOf(entry.Name))], area, RowHeight, 0);

    /// <summary>A symbol without a name shares the next one's.</summary>
    private float WidthOf(string name) => name.Length == 0 ? Symbol : _frame.Canvas.Measure(name, Size) + Symbol + 16;

    private void DrawSymbol(Sign sign, Rect box, float opacity)
    {
        (Canvas canvas, Theme theme, Vector2 centre) = (_frame.Canvas, _frame.Theme, box.Centre);
        Vector2 left = centre with { X = box.X }, right = centre with { X = box.Right };
        int own = _frame.Shown.First, next = (own + 1) % _frame.TaskCount;
        Rgba ink = theme.Ink.Fade(opacity), first = _frame.Colour(own).Fade(opacity), second = _frame.Colour(next).Fade(opacity);
        switch (sign)
        {
            case Sign.Data or Sign.Prediction:
                canvas.Mark(Shape.Disc, centre, 4, sign == Sign.Data ? ink : first);
                break;
            case Sign.Predictions:
                canvas.Mark(Shape.Disc, centre, 2.2f, first.Fade(0.6f));
                break;
            case Sign.BestCurve:
                canvas.Line(left, right, 5, first);
                break;
            case Sign.Curves:
                canvas.Line(left + new Vector2(0, -5), right + new Vector2(0, -1), 1.5f, first.Fade(0.6f));
                canvas.Line(left + new Vector2(0, 1), right + new Vector2(0, 5), 1.5f, (Transfers(_frame) ? second : first).Fade(0.6f));
                break;
            case Sign.Diagonal:
                canvas.Dashes([left + new Vector2(2, 7), right - new Vector2(2, 7)], 2, theme.Muted);
                break;
            case Sign.Infeasible:
                Stripes.Fill(canvas, theme, box.Inset(1, 4), period: 8);
                canvas.Frame(box.Inset(1, 4), 1.5f, theme.Infeasible);
                break;
            case Sign.Equality:
                canvas.Line(left, right, 3, ink);
                break;
            case Sign.InfeasibleParticle:
                canvas.Mark(Shape.Saltire, centre, 7, first);
                break;
            case Sign.Particles:
                canvas.Mark(Shape.Disc, centre - new Vector2(6, 0), 4.5f, first);
                canvas.Mark(Shape.Disc, centre + new Vector2(5, 0), 4.5f, Transfers(_frame) ? second : first);
                break;
            case Sign.Ellipse:
                var oval = new Ellipse((centre.X, centre.Y), Across: 9, Shear: -2.5, Up: 5.5);
                IEnumerable<Vector2> outline = Enumerable.Range(0, 25)
                    .Select(i => oval.At(i * Math.Tau / 24))
                    .Select(point => new Vector2((float)point.A, (float)point.B));
                canvas.Polyline([.. outline], 2.5f, _hasMaps ? ink : first);
                break;
            case Sign.Trail:
                canvas.Line(centre - new Vector2(8, -4), centre + new Vector2(8, -4), 2, first.Fade(0.7f));
                break;
            case Sign.Link:
                canvas.Line(left, right, 2.5f, ink);
                canvas.Mark(Shape.Disc, left + new Vector2(3, 0), 4, first);
                canvas.Mark(Shape.Disc, right - new Vector2(3, 0), 4, first);
                break;
            case Sign.PersonalBest:
                canvas.Mark(Shape.Ring, centre, 4.5f, ink);
                break;
            case Sign.GlobalBest:
                canvas.Mark(Shape.Star, centre, 12, ink);
                canvas.Mark(Shape.Star, centre, 8, first);
                break;
            case Sign.OtherBest:
                canvas.Mark(Shape.Diamond, centre, 8, second);
                break;
            case Sign.Optimum:
                canvas.Mark(Shape.Cross, centre, 9, ink);
                break;
            case Sign.Landscape:
                for (int i = 0; i < 4; i++)
                    canvas.Fill(box.Inset(1, 4).Cell(i, 4, 1, 0), theme.GroundAt(i / 3f).Fade(opacity));
                canvas.Frame(box.Inset(1, 4), 1, theme.Line);
                break;
            default:
                canvas.Line(left, right, 5, first);
                canvas.Mark(Shape.Star, centre, 8, ink);
                break;
        }
    }
}
