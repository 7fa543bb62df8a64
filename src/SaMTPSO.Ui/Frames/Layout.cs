using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui.Frames;

/// <summary>Where everything goes between the bars. An empty rectangle is a part that is not shown.</summary>
internal sealed record Layout
{
    public const float Gap = 12;

    /// <summary>Up to this many panels stand in one row, with the arcs swinging over them.</summary>
    private const int RowLimit = 3;
    /// <summary>The tasks that can have a colour at once.</summary>
    public const int Colours = 8;

    private const float NarrowestPanel = 136, PagerHeight = 28, KnobsHeight = 44;

    public int First { get; init; }

    public int Count { get; init; }

    public int PageSize { get; init; }

    /// <summary>The panels of lane 0, then those of lane 1.</summary>
    public IReadOnlyList<Rect> Panels { get; init; } = [];

    public Rect Pager { get; init; }

    /// <summary>The band above a row of panels.</summary>
    public Rect Arcs { get; init; }

    /// <summary>A ring of arcs or, for many tasks, the matrix.</summary>
    public Rect Migration { get; init; }

    public Rect Shared { get; init; }

    public Rect Errors { get; init; }

    /// <summary>The Why tab's curves, in place of the maps.</summary>
    public Rect Vitals { get; init; }

    /// <summary>The Space tab's parallel coordinates, in place of the maps.</summary>
    public Rect Parallel { get; init; }

    /// <summary>And its function along a line.</summary>
    public Rect Profile { get; init; }

    public Rect Inspector { get; init; }

    public Rect Timeline { get; init; }

    public Rect Knobs { get; init; }

    /// <summary>Two arrows between two maps.</summary>
    public Rect Exchange { get; init; }

    /// <summary>The panels that only a lesson has.</summary>
    public IReadOnlyList<(Parts Part, Rect Area)> Cards { get; init; } = [];

    /// <summary><paramref name="transfers"/> is whether there can be any arcs to draw.</summary>
    /// <remarks>With <paramref name="hasBusyMoves"/>, the Particle tab shows one task alone, so that its arrows and links have room.</remarks>
    public static Layout Of(
        Rect body, int tasks, int lanes, ViewOptions options, float timelineHeight, bool transfers = true, bool hasBusyMoves = false)
    {
        bool tuning = options.StageOnShow?.Shows(Parts.Knobs) == true ? !options.Tuning : options.Tuning;
        var layout = new Layout { Knobs = tuning ? body.CutBottom(KnobsHeight, 8) : default };
        if (options.StageOnShow is { } stage)
            return StageLayout.Fill(layout, body, stage, tasks, lanes, options.Task);

        float inspectorWidth = Math.Min(450, body.Width * 0.42f);
        bool inRow = tasks <= RowLimit && lanes == 1 && !options.Shared;
        if (options is { Debugging: true, Presenting: true, Tab: InspectorTab.Particle, Shared: false } && lanes == 1)
        {
            // A class looks at one particle's arrows, so its panel gets all the room.
            Rect inspector = body.CutRight(inspectorWidth, Gap + 4);
            return layout with { Inspector = inspector, Panels = [body], First = options.Task, Count = 1, PageSize = 1 };
        }

        if (options.Debugging)
        {
            layout = layout with { Inspector = body.CutRight(inspectorWidth, Gap + 4), Timeline = body.CutBottom(timelineHeight, 4) };
            if (options.Tab is InspectorTab.Why or InspectorTab.Space)
                return layout.WithoutMaps(body, tasks, options);

            if (hasBusyMoves && options is { Tab: InspectorTab.Particle, Shared: false } && lanes == 1)
            {
                Rect errors = body.CutRight(body.Width * 0.34f, Gap);
                return layout with { Errors = errors, Panels = [body], First = options.Task, Count = 1, PageSize = 1 };
            }

            float share = options.Tab == InspectorTab.WhatIf ? 0.42f : 0.3f;
            layout = layout with { Errors = options.Presenting ? default : body.CutBottom(body.Height * share, 8) };
        }
        else
        {
            Rect side = body.CutRight(body.Width * (inRow || lanes > 1 ? 0.24f : 0.28f), Gap + 4);
            Rect upper = tasks == 1 || lanes > 1 ? default : side.CutTop(Math.Min(side.Width + 24, side.Height * 0.56f), Gap);
            bool needsRing = !inRow && (transfers || options.Shared);
            layout = needsRing ? layout with { Migration = upper, Errors = side } : layout with { Shared = upper, Errors = side };
        }

        if (options.Shared)
            return layout with { Shared = body, Count = Math.Min(tasks, Colours), PageSize = tasks };

        // The debugger is about one task, so its two runs stand side by side.
        if (options.Debugging && lanes > 1)
            return layout with { Panels = [body.Cell(0, 2, 1, Gap), body.Cell(1, 2, 1, Gap)], First = options.Task, Count = 1, PageSize = 1 };

        int rows = lanes > 1 ? 2 : inRow || options.Debugging ? 1 : 2;
        int widest = Math.Clamp((int)((body.Width + Gap) / (NarrowestPanel + Gap)), 1, lanes > 1 ? 5 : tasks is 7 or 8 && rows == 2 ? 4 : 3);
        int pageSize = Math.Min(tasks, widest * rows / lanes), columns = ((pageSize * lanes) + rows - 1) / rows;
        int first = options.Task / pageSize * pageSize, count = Math.Min(pageSize, tasks - first);
        // The inspector's header turns the debugger's pages.
        if (pageSize < tasks && !options.Debugging)
            layout = layout with { Pager = body.CutTop(PagerHeight, 8) };
        else if (inRow && pageSize == tasks && tasks > 1 && transfers && !options.Debugging)
            layout = layout with { Arcs = body.CutTop(Math.Min(tasks == 2 ? 112 : 150, body.Height * 0.28f)) };

        List<Rect> panels = [];
        for (int lane = 0; lane < lanes; lane++)
            panels.AddRange(Enumerable.Range(lane * columns, count).Select(cell => body.Cell(cell, columns, rows, Gap)));
        if (lanes == 1 && count < columns * rows && layout.Shared.IsEmpty)
            layout = layout with { Shared = body.Cell(count, columns, rows, Gap) };
        return layout with { First = first, Count = count, PageSize = pageSize, Panels = panels };
    }

    private Layout WithoutMaps(Rect body, int tasks, ViewOptions options)
    {
        int first = options.Task / Colours * Colours;
        Layout page = this with { First = first, Count = Math.Min(Colours, tasks - first), PageSize = Colours };
        if (options.Tab == InspectorTab.Why)
            return page with { Errors = body.CutTop(body.Height * 0.21f, 4), Vitals = body };

        Rect profile = tasks > 1 ? body.CutBottom(body.Height * 0.38f, Gap) : default;
        return page with { Profile = profile, Parallel = body };
    }
}
