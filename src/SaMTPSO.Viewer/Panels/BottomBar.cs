using SaMTPSO.Simd;
using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Simulation;
using SaMTPSO.Viewer.Widgets;

namespace SaMTPSO.Viewer.Panels;

/// <summary>The legend, whose entries switch their layers, and the readout. A message takes their place, so that it covers nothing.</summary>
internal static class BottomBar
{
    private const float RowHeight = 22, Size = 14, Symbol = 22;

    public static IReadOnlyList<(Layers Layer, string Name)> Entries { get; } =
    [
        (Layers.Particles, "particle, in its source's colour"), (Layers.Trails, "trail"), (Layers.PersonalBests, "pbest"), (Layers.GlobalBest, "gbest"),
        (Layers.OtherBests, "others' gbests"), (Layers.Optimum, "optimum"), (Layers.Landscape, "good to bad"),
    ];

    public static Rect Reserve(Scene scene, ref Rect area) => area.CutBottom(Arrange(scene, area)[^1].Bottom - area.Y + (scene.Options.Presenting ? 0 : RowHeight), 8);

    public static void Draw(Scene scene, Rect bar)
    {
        if (scene.App.Message is { } message)
        {
            scene.Canvas.Fill(bar, scene.Theme.Ink, 6);
            scene.Canvas.Paragraph(message, bar.Inset(10, 1), 16, scene.Theme.Background, centredVertically: true);
            return;
        }

        Rect[] places = Arrange(scene, bar);
        foreach ((int i, (Layers layer, string name)) in Entries.Index())
        {
            if (scene.Gui.Clicked($"layer {layer}", places[i]))
                scene.Options.Layers ^= layer;
            if (scene.Gui.Hovers(places[i]))
                scene.Gui.Hint = Invariant($"Show or hide ({i + 1})");
            float opacity = scene.Options.Layers.HasFlag(layer) ? 1 : 0.3f;
            DrawSymbol(scene, layer, places[i].CutLeft(Symbol, 3), opacity);
            scene.Canvas.Text(name, places[i], Size, scene.Theme.Ink.Fade(0.85f * opacity));
        }

        scene.Canvas.Line(places[^1].CutLeft(0).Centre, places[^1].Centre with { X = places[^1].X + Symbol }, 5, scene.Colour(scene.Shown.First));
        scene.Canvas.Mark(Shape.Star, places[^1].CutLeft(Symbol, 3).Centre, 8, scene.Theme.Ink);
        scene.Canvas.Text("a transfer improved a gbest", places[^1], Size, scene.Theme.Ink.Fade(0.85f));
        if (!scene.Options.Presenting)
            DrawReadout(scene, bar.CutBottom(RowHeight));
    }

    private static Rect[] Arrange(Scene scene, Rect area) => Flow.Arrange(
        [.. Entries.Select(entry => entry.Name).Append("a transfer improved a gbest").Select(name => scene.Canvas.Measure(name, Size) + Symbol + 16)], area, RowHeight, 0);

    private static void DrawReadout(Scene scene, Rect row)
    {
        RunSpec spec = scene.Session.Spec;
        int particles = scene.Session.Start.Particles, drawn = RunSnapshot.ParticlesShown(spec.Problem, particles);
        string frame = scene.App.FrameMilliseconds > 0 ? Invariant($" · {scene.App.FrameMilliseconds:F1} ms a frame") : "";
        string speed = Invariant(
            $"SIMD {Names.Widths.Of(Widths.Resolve(spec.Settings.Simd))} · {Numbers.Rate(scene.Session.Simulator.Throughput)} evaluations/s{frame}");
        row.CutRight(scene.Canvas.Text(speed, row with { X = row.Centre.X, Width = row.Width / 2 }, 13, scene.Theme.Muted, Align.Right), 16);
        scene.Canvas.Text(Invariant($"{Numbers.Count(particles, "particle")} a task{(scene.Session.Start.Algorithm == Algorithm.SamtDe ? " at the start" : "")}{(drawn < particles ? Invariant($" ({drawn:N0} drawn)") : "")} · {TopBar.Provenance(scene)}"), row, 13, scene.Theme.Muted);
    }

    private static void DrawSymbol(Scene scene, Layers layer, Rect box, float opacity)
    {
        (Canvas canvas, Vector2 centre) = (scene.Canvas, box.Centre);
        Rgba ink = scene.Theme.Ink.Fade(opacity), first = scene.Theme.Palette[0].Fade(opacity), second = scene.Theme.Palette[1].Fade(opacity);
        switch (layer)
        {
            case Layers.Particles:
                canvas.Mark(Shape.Disc, centre - new Vector2(6, 0), 4.5f, first);
                canvas.Mark(Shape.Disc, centre + new Vector2(5, 0), 4.5f, second);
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
            default:
                for (int i = 0; i < 4; i++)
                    canvas.Fill(box.Inset(1, 4).Cell(i, 4, 1, 0), scene.Theme.Valley.Mix(scene.Theme.Peak, i / 3f).Fade(opacity));
                canvas.Frame(box.Inset(1, 4), 1, scene.Theme.Line);
                break;
        }
    }
}
