using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Simulation;

namespace SaMTPSO.Ui.Frames;

/// <summary>Which axes of the shared space a task's coordinates lie on, and what they are called.</summary>
internal static class Coordinates
{
    private const int LongestName = 24;

    /// <summary>
    /// A map's axes of the shared space, in the order of its task's coordinates. The rest mean nothing to it.
    /// </summary>
    public static int[] AxesOf(this Frame frame, MapKey map) =>
        map == MapKey.Shared ? [.. Enumerable.Range(0, frame.Problem.Dimension)] : frame.Problem.AxesOf(map.Task);

    public static string AxisName(this Frame frame, MapKey map, int axis)
    {
        if (map != MapKey.Shared && frame.AxesOf(map).IndexOf(axis) is >= 0 and int coordinate)
            return NameOf(frame.Problem.Tasks[map.Task], coordinate);
        return frame.Problem.AxisNames.ElementAtOrDefault(axis) is { } name ? Shortened(name) : Invariant($"x{axis + 1}");
    }

    public static string NameOf(OptimizationTask task, int coordinate) => Shortened(task.CoordinateName(coordinate));

    /// <summary>A long name keeps its end too, where names of one family usually differ.</summary>
    public static string Shortened(string name)
    {
        if (name.Length <= LongestName)
            return name;

        string head = name[..TextBreaks.AtOrBefore(name, LongestName / 2)];
        string tail = name[TextBreaks.AtOrBefore(name, name.Length - (LongestName / 2) + 1)..];
        return $"{head}…{tail}";
    }

    /// <summary>gbest's parameters at the right of a row, as many as fit.</summary>
    public static void DrawBest(Frame frame, Rect row, int lane, int task)
    {
        TaskSnapshot swarm = frame.Bests(lane).Tasks[task];
        float size = row.Width >= 420 ? 17 : 15;
        IEnumerable<string> wordings = Wordings(frame.Problem.Tasks[task], swarm.Map.Decode(swarm.GlobalBest));
        if (wordings.FirstOrDefault(text => frame.Canvas.Measure(text, size - 2) <= row.Width) is { } fitting)
            frame.Canvas.Text(fitting, row, size, frame.Theme.Ink, Align.Right);
    }

    /// <summary>
    /// A point as "a = 5.02   k = 0.31", in wordings from the longest to the shortest. None for an unnamed task.
    /// </summary>
    public static IEnumerable<string> Wordings(OptimizationTask task, double[] point, string between = "   ")
    {
        const int MostListed = 8;
        int count = Math.Min(task.Parameters.Count, MostListed);
        if (count > 0)
            yield return List(count, digits: 5);
        for (; count > 0; count--)
            yield return List(count, digits: 3);

        string List(int listed, int digits)
        {
            IEnumerable<string> values = point.Take(listed).Select((x, d) => $"{NameOf(task, d)} = {Values.Digits(x, digits)}");
            return string.Join(between, values) + (listed < point.Length ? Invariant($"{between}+{point.Length - listed}") : "");
        }
    }
}
