using SaMTPSO.Viewer.Simulation;

namespace SaMTPSO.Viewer.Frames;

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
        List<Drag> drags = [];
        int last = 0;
        foreach (OptimumEdit edit in frame.Spec.Edits.OfType<OptimumEdit>().Where(edit => edit.Task == task && edit.Generation <= frame.Generation))
        {
            if (drags.Count > 0 && edit.Generation - last <= LongestRest)
                drags[^1] = drags[^1] with { To = edit.Place };
            else
                drags.Add(new Drag(task, edit.Generation, drags.Count > 0 ? drags[^1].To : Home(frame, edit), edit.Place));
            last = edit.Generation;
        }

        return drags;
    }

    private static double[] Home(Frame frame, OptimumEdit edit)
    {
        double[] optimum = frame.Maps.Optimum(edit.Task)!;
        return [.. edit.Place.Select((unit, d) => d < optimum.Length ? frame.Run().Tasks[edit.Task].Map.ToUnit(d, optimum[d]) : unit)];
    }
}
