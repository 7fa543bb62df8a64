using System.Runtime.InteropServices;
using SaMTPSO.Problems.Fits;
using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Maps;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui.Panels;

/// <summary>
/// A fit as what it is: the data, gbest's curve through them, and each particle's curve faintly behind.
/// A model of several inputs has no curve, so its predictions are set against the observed values.
/// </summary>
internal sealed class FitPicture(Frame frame, int lane, int task, FitCurve curve)
{
    private const int CurvesDrawn = 30, FewRows = 150;
    private const float RowHeight = 20;

    private readonly FitPlot _plot = frame.Maps.FitPlot(task);
    private Rect _inside;

    private Canvas Canvas => frame.Canvas;

    private TaskSnapshot Swarm => frame.Run(lane).Tasks[task];

    private bool IsLarge => Math.Min(_inside.Width, _inside.Height) >= 240;

    private float NameSize => _inside.Width >= 378 ? 17 : 15;

    private float DotRadius => _plot.Rows.Length > FewRows ? 1.9f : Math.Clamp(Math.Min(_inside.Width, _inside.Height) / 75, 2.2f, 5);

    /// <summary>A prediction costs all the rows, so only a small table gets its particles' too.</summary>
    public static bool ShowsParticlesPredictions(FitCurve curve) => curve.Input is null && curve.Observed.Length <= FitPlot.SampleSize;

    /// <summary>Returns the part of the area that the axes and their names leave.</summary>
    public Rect Draw(Rect area)
    {
        Rect whole = area;
        bool roomy = area.Height >= 240, hasAxes = area is { Width: >= 170, Height: >= 110 };
        Rect top = area.Height >= 70 ? area.CutTop(RowHeight, 3) : default, bottom = roomy ? area.CutBottom(RowHeight) : default;
        _inside = hasAxes ? MapAxes.Inside(area, surface: false) : area;
        double[] best = Swarm.Map.Decode(frame.Bests(lane).Tasks[task].GlobalBest);

        Canvas.Clip(_inside);
        if (curve.Input is null)
            DrawPredictions(best);
        else if (curve is ISharedCurve shared)
            shared.InOneTurn(() => DrawCurves(best));
        else
            DrawCurves(best);
        Canvas.Clip(null);

        Canvas.Frame(_inside, 1, frame.Theme.Line);
        if (hasAxes)
            MapAxes.Draw(frame, _inside, area, _plot.Across, _plot.Up);
        if (!top.IsEmpty)
            DrawHeading(top, namesBothAxes: !roomy);
        if (!bottom.IsEmpty)
            DrawFooting(bottom with { X = _inside.X, Width = _inside.Width });
        if (frame.Gui.Hovers(_inside) && !frame.Options.Presenting)
            frame.Gui.Hint = $"{Coordinates.Wordings(frame.Problem.Tasks[task], best).FirstOrDefault()}   (A shows the swarm)";
        if (frame.Gui.Clicked(Invariant($"map {lane} {task}"), whole))
            frame.Post(new SelectTask(task));
        return _inside;
    }

    private void DrawCurves(double[] best)
    {
        // A particle's curve has half the steps of gbest's.
        double[] coarse = [.. _plot.Samples.Where((_, step) => step % 2 == 0)];
        int particles = Math.Min(Swarm.Count, CurvesDrawn / curve.DataSetsAt(best).Count);
        for (int i = 0; i < particles && frame.Options.Layers.HasFlag(Layers.Particles); i++)
        {
            foreach (double[] values in IsOutside(i) ? [] : CurvesAt(PointOf(i), coarse))
                Stroke(coarse, values, IsLarge ? 1.5f : 1.1f, frame.Colour(Swarm.Sources[i]).Fade(0.33f));
        }

        // A crowd of rows would bury the curve, and the curve would hide a few.
        bool crowded = _plot.Rows.Length > FewRows;
        if (crowded)
            DrawDots(curve.Inputs, curve.Observed, frame.Theme.Ink);
        bool showsBest = frame.Options.Layers.HasFlag(Layers.GlobalBest);
        foreach (double[] values in showsBest ? CurvesAt(best, _plot.Samples) : [])
        {
            float width = IsLarge && (!crowded || _inside.Width >= 500) ? 5 : 3.5f;
            Stroke(_plot.Samples, values, width + 3, frame.Theme.Background);
            Stroke(_plot.Samples, values, width, frame.Colour(task));
        }

        if (!crowded)
            DrawDots(curve.Inputs, curve.Observed, frame.Theme.Ink);
    }

    /// <summary>One for each of the task's data sets.</summary>
    private IEnumerable<double[]> CurvesAt(double[] point, double[] inputs) =>
        curve.DataSetsAt(point).Select(set => set.Curve.Predict(set.Point, inputs));

    private void DrawPredictions(double[] best)
    {
        Canvas.Dashes([new(_inside.X, _inside.Bottom), new(_inside.Right, _inside.Y)], 2, frame.Theme.Muted);
        int particles = ShowsParticlesPredictions(curve) ? Math.Min(CurvesDrawn, 2 * FitPlot.SampleSize / curve.Observed.Length) : 0;
        for (int i = 0; i < Math.Min(Swarm.Count, particles) && frame.Options.Layers.HasFlag(Layers.Particles); i++)
        {
            if (IsOutside(i))
                continue;

            double[] predicted = curve.Predict(PointOf(i));
            foreach (Vector2 place in Places(curve.Observed, predicted))
                Canvas.Mark(Shape.Disc, place, 1.8f, frame.Colour(Swarm.Sources[i]).Fade(0.33f));
        }

        if (frame.Options.Layers.HasFlag(Layers.GlobalBest))
            DrawDots(curve.Observed, _plot.Predict(best), frame.Colour(task));
    }

    private void DrawDots(double[] across, double[] up, Rgba colour)
    {
        bool crowded = _plot.Rows.Length > FewRows;
        foreach (Vector2 place in Places(across, up))
        {
            if (!crowded)
                Canvas.Mark(Shape.Disc, place, DotRadius + 1.2f, frame.Theme.Background);
            Canvas.Mark(Shape.Disc, place, DotRadius, colour.Fade(crowded ? 0.7f : 1));
        }
    }

    /// <summary>A curve breaks where the model has no value, and is drawn only as far as it is in view.</summary>
    private void Stroke(double[] inputs, double[] values, float width, Rgba colour)
    {
        List<Vector2> piece = [];
        Vector2 last = Place(inputs[0], values[0]);
        for (int i = 1; i < inputs.Length; i++)
        {
            Vector2 next = Place(inputs[i], values[i]);
            bool shows = Math.Max(last.Y, next.Y) >= _inside.Y && Math.Min(last.Y, next.Y) <= _inside.Bottom;
            if (shows && piece.Count == 0)
                piece.Add(last);
            if (shows)
                piece.Add(next);
            if (piece.Count > 0 && (!shows || i == inputs.Length - 1))
            {
                Canvas.Polyline(CollectionsMarshal.AsSpan(piece), width, colour);
                piece.Clear();
            }

            last = next;
        }
    }

    private void DrawHeading(Rect row, bool namesBothAxes)
    {
        string output = Coordinates.Shortened(curve.Output);
        string name = curve.Input is null ? $"predicted {output} ↑" : $"{output} ↑";
        if (namesBothAxes)
            name = curve.Input is null ? "predicted by observed" : $"{output} by {Coordinates.Shortened(curve.Input)}";
        row.CutLeft(4);
        row.CutLeft(Canvas.Text(name, row, NameSize, frame.Theme.Muted, bold: true), 10);
        Coordinates.DrawBest(frame, row, lane, task);
    }

    private void DrawFooting(Rect row)
    {
        string name = curve.Input is null ? $"observed {Coordinates.Shortened(curve.Output)}" : Coordinates.Shortened(curve.Input);
        row.CutRight(Canvas.Text($"{name} →", row, NameSize, frame.Theme.Muted, Align.Right, bold: true), 10);
        string thinned = Invariant($"{_plot.Rows.Length:N0} of {curve.Observed.Length:N0} rows drawn");
        if (_plot.Rows.Length < curve.Observed.Length && Canvas.Measure(thinned, 13) <= row.Width)
            Canvas.Text(thinned, row, 13, frame.Theme.Muted);
    }

    /// <summary>A model is never asked about parameters outside their bounds.</summary>
    private bool IsOutside(int particle) =>
        Swarm.IsOutside(particle) || (frame.Travel < 1 && frame.Before(lane).Tasks[task].IsOutside(particle));

    /// <summary>A particle's parameters, on its way from its last place.</summary>
    private double[] PointOf(int particle)
    {
        ReadOnlySpan<double> from = frame.Before(lane).Tasks[task].Position(particle);
        double[] place = [.. Swarm.Position(particle)];
        for (int d = 0; d < place.Length && frame.Travel < 1; d++)
            place[d] = double.Lerp(from[d], place[d], frame.Travel);
        return Swarm.Map.Decode(place);
    }

    private IEnumerable<Vector2> Places(double[] across, double[] up) =>
        _plot.Rows.Select(row => Place(across[row], up[row])).Where(_inside.Contains);

    /// <summary>A value far off the plot is brought near enough to draw to, and NaN stays NaN.</summary>
    private Vector2 Place(double across, double up) => new(
        _inside.Centre.X + (_plot.Across.PlaceOf(across) * _inside.Width / 2),
        _inside.Centre.Y - (Math.Clamp(_plot.Up.PlaceOf(up), -5, 5) * _inside.Height / 2));
}
