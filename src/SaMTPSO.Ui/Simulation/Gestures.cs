namespace SaMTPSO.Ui.Simulation;

/// <summary>A drag, of a mark or a slider, leaves an edit every generation or so. This puts them back together.</summary>
internal static class Gestures
{
    /// <summary>In the order in which they began. Edits more than <paramref name="longestGap"/> generations apart are different gestures.</summary>
    public static List<List<TEdit>> Of<TEdit>(IEnumerable<TEdit> edits, int longestGap)
        where TEdit : Edit
    {
        List<List<TEdit>> gestures = [];
        foreach (TEdit edit in edits)
        {
            List<TEdit>? open = edit is FocusEdit or BanEdit ? null : gestures.FindLast(gesture => gesture[0].Subject.Equals(edit.Subject));
            if (open is not null && edit.Generation - open[^1].Generation <= longestGap)
                open.Add(edit);
            else
                gestures.Add([edit]);
        }

        return gestures;
    }
}
