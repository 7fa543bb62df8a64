using SaMTPSO.Analysis;
using SaMTPSO.Simd;
using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Frames;
using SaMTPSO.Viewer.Simulation;
using SaMTPSO.Viewer.Widgets;

namespace SaMTPSO.Viewer.Panels;

/// <summary>The legend, whose entries switch their layers, and the readout. A message takes their place, so that it covers nothing.</summary>
internal static class BottomBar
{
    private const float RowHeight = 22, Size = 14, Symbol = 22;

    private static IReadOnlyList<(Layers Layer, string Name)> Entries { get; } =
    [
        (Layers.Particles, "particle, in its source's colour"), (Layers.Trails, "trail"), (Layers.PersonalBests, "pbest"), (Layers.GlobalBest, "gbest"),
        (Layers.OtherBests, "others' gbests"), (Layers.Optimum, "optimum"), (Layers.Landscape, "good to bad"),
    ];

    public static Rect Reserve(Frame frame, ref Rect area) => area.CutBottom(Arrange(frame, area)[^1].Bottom - area.Y + (frame.Options.Presenting ? 0 : RowHeight), 8);

    public static void Draw(Frame frame, Rect bar)
    {
        if (frame.Message is { } message)
        {
            frame.Canvas.Fill(bar, frame.Theme.Ink, 6);
            frame.Canvas.Paragraph(message, bar.Inset(10, 1), 16, frame.Theme.Background, centredVertically: true);
            return;
        }

        Rect[] places = Arrange(frame, bar);
        foreach ((int i, (Layers layer, string name)) in Entries.Index())
        {
            if (frame.Gui.Clicked($"layer {layer}", places[i]))
                frame.Change(view => view with { Layers = view.Layers ^ layer });
            if (frame.Gui.Hovers(places[i]))
                frame.Gui.Hint = Invariant($"Show or hide ({i + 1})");
            float opacity = frame.Options.Layers.HasFlag(layer) ? 1 : 0.3f;
            DrawSymbol(frame, layer, places[i].CutLeft(Symbol, 3), opacity);
            frame.Canvas.Text(name, places[i], Size, frame.Theme.Ink.Fade(0.85f * opacity));
        }

        frame.Canvas.Line(places[^1].CutLeft(0).Centre, places[^1].Centre with { X = places[^1].X + Symbol }, 5, frame.Colour(frame.Shown.First));
        frame.Canvas.Mark(Shape.Star, places[^1].CutLeft(Symbol, 3).Centre, 8, frame.Theme.Ink);
        frame.Canvas.Text("a transfer improved a gbest", places[^1], Size, frame.Theme.Ink.Fade(0.85f));
        if (!frame.Options.Presenting)
            DrawReadout(frame, bar.CutBottom(RowHeight));
    }

    private static Rect[] Arrange(Frame frame, Rect area) => Flow.Arrange(
        [.. Entries.Select(entry => entry.Name).Append("a transfer improved a gbest").Select(name => frame.Canvas.Measure(name, Size) + Symbol + 16)], area, RowHeight, 0);

    private static void DrawReadout(Frame frame, Rect row)
    {
        RunSpec spec = frame.Spec;
        int particles = frame.Start.Particles, drawn = RunSnapshot.ParticlesShown(spec.Problem, particles);

        // The machine's speed is no part of a paused generation.
        string speed = $"SIMD {Names.Widths.Of(Widths.Resolve(spec.Settings.Simd))}";
        if (frame.Playback.IsPlaying)
            speed += Invariant($" · {Numbers.Rate(frame.Playback.Throughput)} evaluations/s · {frame.Milliseconds:F1} ms a frame");
        row.CutRight(frame.Canvas.Text(speed, row with { X = row.Centre.X, Width = row.Width / 2 }, 13, frame.Theme.Muted, Align.Right), 16);
        string size = frame.Start.Definition.DescribeSize(particles) + (drawn < particles ? Invariant($" ({drawn:N0} drawn)") : "");
        frame.Canvas.Text($"{size} · {TopBar.Provenance(frame)}", row, 13, frame.Theme.Muted);
    }

    private static void DrawSymbol(Frame frame, Layers layer, Rect box, float opacity)
    {
        (Canvas canvas, Vector2 centre) = (frame.Canvas, box.Centre);
        Rgba ink = frame.Theme.Ink.Fade(opacity), first = frame.Theme.Palette[0].Fade(opacity), second = frame.Theme.Palette[1].Fade(opacity);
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
                    canvas.Fill(box.Inset(1, 4).Cell(i, 4, 1, 0), frame.Theme.Valley.Mix(frame.Theme.Peak, i / 3f).Fade(opacity));
                canvas.Frame(box.Inset(1, 4), 1, frame.Theme.Line);
                break;
        }
    }
}
