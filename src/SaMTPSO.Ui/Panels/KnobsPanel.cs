using SaMTPSO.Simulation;
using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Panels;

/// <summary>
/// Sliders that change the run as it flies, in pages if there are many. The one for w holds it steady from then on, by
/// setting both of its ends.
/// </summary>
internal sealed class KnobsPanel
{
    private const float TextSize = 17, Gap = 8, Padding = 9, Narrowest = 92, PagerWidth = 112;

    private int _page;

    public void Draw(Frame frame, Rect area)
    {
        Parameters parameters = frame.Run().Parameters;
        Dial[] knobs = [.. KnobsOf(frame, parameters)];
        if (knobs.Length == 0)
        {
            frame.Canvas.Text($"{parameters.Definition.Title} has nothing to tune.", area, TextSize, frame.Theme.Muted, Align.Centre);
            return;
        }

        if (Pages(frame, knobs, area).Length > 1)
            knobs = TurnPages(frame, area.CutRight(PagerWidth, Gap), Pages(frame, knobs, area));

        float spare = area.Width + Gap - knobs.Sum(knob => WidthOf(frame, knob) + Gap);
        foreach (Dial knob in knobs)
            DrawKnob(frame, area.CutLeft(WidthOf(frame, knob) + (spare / knobs.Length), Gap), knob);
    }

    private static IEnumerable<Dial> KnobsOf(Frame frame, Parameters parameters)
    {
        // The boundary rule's is the widest, so it is the first to go on another page.
        IEnumerable<Dial> dials = Dial.Tunable(parameters).OrderBy(dial => dial.Field.Knob == Knobs.Boundary);
        foreach (Dial dial in dials.Where(dial => frame.Stage is null || IsInUse(dial, frame.Start)))
        {
            if (dial.Id == "w-start")
                yield return dial with { Name = "w", Label = "w", Value = Invariant($"{Math.Round(parameters.Inertia(frame.Generation), 2)}") };
            else if (dial.Id != "w-end")
                yield return dial with { Label = dial.Id == "lp" ? "LP" : Coordinates.Shortened(dial.Name) };
        }
    }

    /// <summary>A class is not shown what its lesson does not use.</summary>
    private static bool IsInUse(Dial dial, Parameters start) => dial.Field.Knob switch
    {
        Knobs.Boundary => false,
        Knobs.Neighbours => start.HasNeighbours,
        Knobs.VelocityLimit => start.LimitsVelocities,
        _ => true,
    };

    /// <summary>It does not depend on the knob's value, so that nothing shifts during a drag.</summary>
    private static float WidthOf(Frame frame, Dial knob)
    {
        float value = (knob.Choices ?? [knob.IsConstant ? "-0.0000" : "0.000"]).Max(text => frame.Canvas.Measure(text, TextSize));
        return Math.Max(Narrowest, frame.Canvas.Measure(knob.Label, TextSize, bold: true) + value + (3 * Padding));
    }

    private static Dial[][] Pages(Frame frame, Dial[] knobs, Rect area)
    {
        Rect[] places = Flow.Arrange([.. knobs.Select(knob => WidthOf(frame, knob))], area, area.Height, Gap);
        return [.. knobs.Index().GroupBy(knob => places[knob.Index].Y, knob => knob.Item, (_, page) => page.ToArray())];
    }

    private static void DrawKnob(Frame frame, Rect cell, Dial knob)
    {
        frame.Canvas.Fill(cell, frame.Theme.Surface, 6);
        Rect words = cell.CutTop(24).Inset(Padding, 0);
        string id = $"knob {(knob.IsConstant ? knob.Id : knob.Label)}";
        string? moved = frame.Gui.Slider(id, knob.Place, knob.Range, cell.Inset(2, 0)) is { } place ? knob.ValueAt(place) : null;
        words.CutLeft(frame.Canvas.Text(knob.Label, words, TextSize, frame.Theme.Ink, bold: true), 4);
        frame.Canvas.Text(moved ?? knob.Brief, words, TextSize, frame.Theme.Ink, Align.Right);
        if (moved is null || moved == knob.Value)
            return;

        SettingEdit edit = knob.Edit(frame.Generation, moved);
        frame.Post(knob.Field.Knob == Knobs.Inertia ? new Intervene(edit, edit with { Name = "w-end" }) : new Intervene(edit));
    }

    private Dial[] TurnPages(Frame frame, Rect pager, Dial[][] pages)
    {
        _page = Math.Min(_page, pages.Length - 1);
        int way = frame.Gui.Stepper("knobs", Invariant($"{_page + 1}/{pages.Length}"), pager);
        return pages[_page = (_page + way + pages.Length) % pages.Length];
    }
}
