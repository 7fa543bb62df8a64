using SaMTPSO.Simulation;
using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Simulation;
using SaMTPSO.Viewer.Widgets;

namespace SaMTPSO.Viewer.Panels;

/// <summary>What is running, and the controls for it.</summary>
internal static class TopBar
{
    /// <summary>The right end of the slider is flat out.</summary>
    private static readonly SliderRange Speeds = new(0.2, 2_000, Logarithmic: true);

    public static void Draw(Scene scene, ref Rect area)
    {
        (Gui gui, ViewerApp app, Simulator simulator) = (scene.Gui, scene.App, scene.Session.Simulator);
        if (scene.Options.Presenting)
        {
            DrawHeadline(scene, area.CutTop(32, 4));
            return;
        }

        Rect[] at = Flow.Arrange([158, 124, 152, 88, 168, -160, 80, 56, 64, 78, 30], area, Controls.Height + 2, 6);
        area.CutTop(at[^1].Bottom - area.Y, 10);
        if (gui.Picker("problem", scene.Session.Problem.Name, at[0], "Choose a problem"))
            scene.Options.Popup = Popup.Problem;
        if (gui.Picker("algorithm", Names.Algorithms.Of(scene.Session.Spec.Settings.Algorithm), at[1], "Choose an algorithm, or two side by side"))
            scene.Options.Popup = Popup.Algorithm;

        if (gui.IconButton("restart", Icon.Restart, at[2].Cell(0, 4, 1, 3), "Restart (R)"))
            app.Restart();
        if (gui.IconButton("back", Icon.StepBack, at[2].Cell(1, 4, 1, 3), "One generation back (←)"))
            app.Step(-1);
        if (gui.IconButton("play", simulator.IsPlaying ? Icon.Pause : Icon.Play, at[2].Cell(2, 4, 1, 3), "Play or pause (Space)"))
            app.TogglePlay();
        if (gui.IconButton("step", Icon.StepForward, at[2].Cell(3, 4, 1, 3), "One generation on (→)"))
            app.Step(1);
        if (gui.Button("New seed", at[3], hint: "Start again with the next seed (N)"))
            app.NextSeed();

        scene.Canvas.Text(simulator.Speed == Simulator.FlatOut ? "flat out" : Invariant($"{Numbers.Short(simulator.Speed)} gen/s"), at[4].CutRight(72), 14, scene.Theme.Muted);
        if (gui.Slider("speed", simulator.Speed, Speeds, at[4]) is { } speed)
            simulator.Speed = speed >= Speeds.Highest ? Simulator.FlatOut : speed;
        scene.Canvas.Text(Progress(scene), at[5].Inset(4, 0), 17, scene.Theme.Ink, Align.Centre, bold: true);

        Opener("Settings", Popup.Settings, at[6], "Seed, swarm size and coefficients (S)");
        Opener("View", Popup.View, at[7], "Projection, theme and size");
        if (gui.Button("Debug", at[8], scene.Options.Debugging, "Timeline, inspectors and what-if (D)"))
            scene.Options.Debugging ^= true;
        Opener("Lessons", Popup.Lessons, at[9], "Short guided runs (L)");
        Opener("?", Popup.Help, at[10], "Keys (H)");

        void Opener(string label, Popup popup, Rect place, string hint)
        {
            if (gui.Button(label, place, scene.Options.Popup == popup, hint))
                scene.Options.Popup = popup;
        }
    }

    /// <summary>Raises or lowers the speed by about a factor of two.</summary>
    public static double StepSpeed(double speed, int by) => Math.Min(speed, Speeds.Highest) * Math.Pow(2, by) is var next && next >= Speeds.Highest
        ? Simulator.FlatOut
        : Math.Max(Speeds.Lowest, next);

    /// <summary>The things that every output must name: the boundary rule, and which data is in use.</summary>
    public static string Provenance(Scene scene)
    {
        Parameters parameters = scene.Session.Recent.Count > 0 ? scene.Run().Parameters : scene.Session.Start;
        string data = scene.Session.Problem.Data == ProblemData.Own ? "" : $" · {Names.Data.Of(scene.Session.Problem.Data)} data";
        return Invariant($"seed {parameters.Seed} · {Names.Boundaries.Of(parameters.Boundary)}{(parameters.Mirror ? " · mirrored" : "")}{(parameters.FocusSearch ? "" : " · no focus")}{(parameters.Transfer ? "" : " · no transfer")}{data}");
    }

    private static string Progress(Scene scene) => Invariant($"generation {scene.Session.Generation:N0} / {scene.Session.Simulator.End:N0}");

    private static void DrawHeadline(Scene scene, Rect row)
    {
        row.CutRight(scene.Canvas.Text(Progress(scene), row with { X = row.Right - (row.Width / 3), Width = row.Width / 3 }, 19, scene.Theme.Ink, Align.Right, bold: true), 16);
        string name = scene.Session.Problem.Name, algorithm = Names.Algorithms.Of(scene.Session.Spec.Settings.Algorithm);
        row.CutLeft(scene.Canvas.Text(scene.App.Lesson?.Title ?? name, row with { Width = row.Width * 0.55f }, 22, scene.Theme.Ink, bold: true), 16);
        scene.Canvas.Text($"{(scene.App.Lesson is null ? "" : name + " · ")}{algorithm} · {Provenance(scene)}", row, 14, scene.Theme.Muted);
    }
}
