using SaMTPSO.Analysis;
using SaMTPSO.Simulation;
using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Views;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Shell;

/// <summary>What is running, and the controls for it.</summary>
internal static class TopBar
{
    /// <summary>In characters. A long list of constants is left to the sliders.</summary>
    private const int LongestPeculiarity = 32;

    /// <summary>The right end of the slider is flat out.</summary>
    private static readonly SliderRange Speeds = new(0.2, 2_000, Logarithmic: true);

    public static Rect Reserve(Frame frame, ref Rect area) =>
        frame.Options.Presenting ? area.CutTop(32, 4) : area.CutTop(Arrange(area)[^1].Bottom - area.Y, 10);

    public static void Draw(Frame frame, Rect area)
    {
        Gui gui = frame.Gui;
        Playback playback = frame.Playback;
        if (frame.Options.Presenting)
        {
            DrawHeadline(frame, area);
            return;
        }

        Rect[] at = Arrange(area);
        if (gui.Picker("problem", frame.Problem.Name, at[0], "Choose a problem"))
            frame.Change(view => view with { Popup = Popup.Problem });
        if (gui.Picker("algorithm", frame.Start.Definition.Name, at[1], "Choose an algorithm, or two side by side"))
            frame.Change(view => view with { Popup = Popup.Algorithm });

        if (gui.IconButton("restart", Icon.Restart, at[2].Cell(0, 4, 1, 3), "Restart (R)"))
            frame.Post(new Restart());
        if (gui.IconButton("back", Icon.StepBack, at[2].Cell(1, 4, 1, 3), "One generation back (←)"))
            frame.Post(new StepGeneration(-1));
        if (gui.IconButton("play", playback.IsPlaying ? Icon.Pause : Icon.Play, at[2].Cell(2, 4, 1, 3), "Play or pause (Space)"))
            frame.Post(new TogglePlay());
        if (gui.IconButton("step", Icon.StepForward, at[2].Cell(3, 4, 1, 3), "One generation on (→)"))
            frame.Post(new StepGeneration(1));
        if (gui.Button("New seed", at[3], hint: "Start again with the next seed (N)"))
            frame.Post(new NextSeed());

        frame.Canvas.Text(playback.Speed == Playback.FlatOut ? "flat out" : Invariant($"{Numbers.Short(playback.Speed)} gen/s"), at[4].CutRight(72), 14, frame.Theme.Muted);
        if (gui.Slider("speed", playback.Speed, Speeds, at[4]) is { } speed)
            frame.Post(new SetSpeed(speed >= Speeds.Highest ? Playback.FlatOut : speed));
        DrawCounter(frame, at[5].Inset(4, 0));

        Opener("Settings", Popup.Settings, at[6], "Seed, swarm size and coefficients (S)");
        Opener("View", Popup.View, at[7], "Projection, theme and size");
        if (gui.Button("Debug", at[8], frame.Options.Debugging, "Timeline, inspectors and what-if (D)"))
            frame.Change(view => view with { Debugging = !view.Debugging });
        Opener("Lessons", Popup.Lessons, at[9], "Short guided runs (L)");
        Opener("?", Popup.Help, at[10], "Keys (H)");

        void Opener(string label, Popup popup, Rect place, string hint)
        {
            if (gui.Button(label, place, frame.Options.Popup == popup, hint))
                frame.Change(view => view with { Popup = popup });
        }
    }

    /// <summary>Raises or lowers the speed by about a factor of two.</summary>
    public static double StepSpeed(double speed, int by) => Math.Min(speed, Speeds.Highest) * Math.Pow(2, by) is var next && next >= Speeds.Highest
        ? Playback.FlatOut
        : Math.Max(Speeds.Lowest, next);

    /// <summary>The things that every output must name: the boundary rule, and which data is in use.</summary>
    public static string Provenance(Frame frame)
    {
        Parameters parameters = frame.Recent.Count > 0 ? frame.Run().Parameters : frame.Start;
        string?[] facts =
        [
            Invariant($"seed {parameters.Seed}"),
            BoundaryOf(parameters),
            .. parameters.Peculiarities().Where(words => words.Length <= LongestPeculiarity),
            parameters.Mirror ? "mirrored" : null,
            parameters.FocusSearch ? null : "no focus",
            parameters.Transfer ? null : "no transfer",
            frame.Problem.Data == ProblemData.Own ? null : $"{Names.Data.Of(frame.Problem.Data)} data",
        ];
        return string.Join(" · ", facts.OfType<string>());
    }

    /// <summary>A rule's name is enough, but "none" would not say of what.</summary>
    public static string BoundaryOf(Parameters parameters) =>
        parameters.Boundary == BoundaryRule.None ? parameters.BoundaryPhrase : parameters.BoundaryName;

    private static Rect[] Arrange(Rect area) => Flow.Arrange([158, 124, 152, 88, 168, -160, 80, 56, 64, 78, 30], area, Controls.Height + 2, 6);

    private static string Progress(Frame frame) => Invariant($"generation {frame.Generation:N0} / {frame.Playback.End:N0}");

    /// <summary>The word is chosen for the last generation, so that it stays as the number grows.</summary>
    private static void DrawCounter(Frame frame, Rect area)
    {
        string end = Invariant($"{frame.Playback.End:N0}");
        string[] words = ["generation ", "gen. "];
        string? word = words.FirstOrDefault(it => frame.Canvas.Measure($"{it}{end} / {end}", 14, bold: true) <= area.Width);
        frame.Canvas.Text(Invariant($"{word}{frame.Generation:N0} / {end}"), area, 17, frame.Theme.Ink, Align.Centre, bold: true);
    }

    private static void DrawHeadline(Frame frame, Rect row)
    {
        row.CutRight(frame.Canvas.Text(Progress(frame), row with { X = row.Right - (row.Width / 3), Width = row.Width / 3 }, 19, frame.Theme.Ink, Align.Right, bold: true), 16);
        string name = frame.Problem.Name, algorithm = frame.Start.Definition.Name;
        row.CutLeft(frame.Canvas.Text(frame.Lesson?.Title ?? name, row with { Width = row.Width * 0.55f }, 22, frame.Theme.Ink, bold: true), 16);
        if (frame.Stage is not null)
        {
            DrawRunName(frame, row);
            return;
        }

        frame.Canvas.Text($"{(frame.Lesson is null ? "" : name + " · ")}{algorithm} · {Provenance(frame)}", row, 14, frame.Theme.Muted);
    }

    /// <summary>On stage it is often the one thing that has changed since the step before, so it stands out.</summary>
    private static void DrawRunName(Frame frame, Rect row)
    {
        string name = frame.Stage!.Label ?? frame.Start.Definition.Title;
        if (frame.Stage.Label is null && frame.Spec.Rival is { } rival)
            name += $" and {rival.Title}";
        Rect tag = row.CutLeft(frame.Canvas.Measure(name, 20, bold: true) + 20, 10).Inset(0, 1);
        frame.Canvas.Fill(tag, frame.Theme.Line, 8);
        frame.Canvas.Text(name, tag.Inset(6, 0), 20, frame.Theme.Ink, Align.Centre, bold: true);
        if (frame.Problem.Data == ProblemData.Own)
            return;

        string data = $"{Names.Data.Of(frame.Problem.Data)} data", both = $"{frame.Problem.Name}, {data}";
        frame.Canvas.Text(frame.Canvas.Measure(both, 14) <= row.Width ? both : data, row, 14, frame.Theme.Muted);
    }
}
