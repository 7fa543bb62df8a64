using SaMTPSO.Ui.Simulation;

namespace SaMTPSO.Ui.Frames;

/// <summary>One stroke of a hand: when it began, and the places in the shared space between which it took an optimum.</summary>
internal sealed record Drag(int Task, int Generation, double[] From, double[] To);

/// <summary>Puts a task's edits of its optimum back together as drags.</summary>
internal static class Drags
{
    /// <summary>Edits further apart than this many generations belong to different drags.</summary>
    private const int LongestRest = 10;

    /// <summary>Up to the generation on show, oldest first.</summary>
    public static List<Drag> Of(Frame frame, int task)
    {
        IEnumerable<OptimumEdit> edits = frame.Spec.Edits.OfType<OptimumEdit>().Where(edit => edit.Task == task && edit.Generation <= frame.Generation);
        List<Drag> drags = [];
        foreach (List<OptimumEdit> gesture in Gestures.Of(edits, LongestRest))
        {
            double[] from = drags.Count > 0 ? drags[^1].To : frame.Run().Tasks[task].Map.ToUnit(frame.Maps.Optimum(task)!, beside: gesture[0].Place);
            drags.Add(new Drag(task, gesture[0].Generation, from, gesture[^1].Place));
        }

        return drags;
    }
}
