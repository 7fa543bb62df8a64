using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui.Frames;

/// <summary>Shares the screen among the panels that a lesson's step has chosen: the swarms on the left, and the rest beside them.</summary>
internal static class StageLayout
{
    private const float Gap = 18, NarrowShare = 0.32f, SideShare = 0.43f, WideShare = 0.55f, ExchangeShare = 0.19f;

    /// <summary>In the order in which they stand.</summary>
    private static readonly Parts[] SideParts =
        [Parts.Shared, Parts.Arcs, Parts.Coordinates, Parts.Equation, Parts.Odds, Parts.Memory, Parts.Errors | Parts.Error, Parts.Scores];

    public static Layout Fill(Layout layout, Rect body, Stage stage, int tasks, int lanes, int selected)
    {
        int page = stage.Shows(Parts.Map) ? 1 : Math.Min(tasks, Layout.Colours / (stage.Shows(Parts.Maps) ? lanes : 1));
        int first = selected / page * page;
        layout = layout with { First = first, Count = Math.Min(page, tasks - first), PageSize = page };

        bool hasMaps = stage.Shows(Parts.Map | Parts.Maps), arcsBetween = stage.Shows(Parts.Arcs) && hasMaps && (page, tasks, lanes) == (2, 2, 1);
        Parts[] sides = [.. SideParts.Where(part => stage.Shows(part) && !(part == Parts.Arcs && arcsBetween))];
        float share = page * lanes > 1 ? NarrowShare : stage.Shows(Parts.Coordinates) ? WideShare : SideShare;
        Rect side = !hasMaps ? body : sides.Length > 0 ? body.CutRight(body.Width * share, Gap) : default;
        int columns = hasMaps ? 1 : Math.Min(sides.Length, sides.Length == 3 ? 3 : 2);
        foreach ((int i, Parts part) in sides.Index())
            layout = Place(layout, part, side.Cell(i, columns, (sides.Length + columns - 1) / columns, Gap));
        if (!hasMaps)
            return layout;

        if (arcsBetween)
        {
            float width = body.Width * (1 - ExchangeShare) / 2;
            return layout with { Panels = [body.CutLeft(width, 6), body.CutRight(width, 8)], Exchange = body };
        }

        int count = layout.Count * lanes;
        int rows = count <= 3 ? 1 : 2, across = (count + rows - 1) / rows;
        return layout with { Panels = [.. Enumerable.Range(0, count).Select(cell => body.Cell(cell, across, rows, Layout.Gap))] };
    }

    private static Layout Place(Layout layout, Parts part, Rect area) => part switch
    {
        Parts.Shared => layout with { Shared = area },
        Parts.Arcs => layout with { Migration = area },
        Parts.Errors | Parts.Error => layout with { Errors = area },
        _ => layout with { Cards = [.. layout.Cards, (part, area)] },
    };
}
