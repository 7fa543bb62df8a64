using System.Text;
using System.Text.RegularExpressions;
using SaMTPSO.IO.Matrices;
using static System.FormattableString;

namespace SaMTPSO.IO.Tables;

/// <summary>
/// The points that come down a pipe. If the first is a <see cref="PlainLine"/>, each is handed on as it arrives, so that
/// the writer can wait for an answer. Any other table may need its last line to be understood, and is read to its end.
/// </summary>
/// <remarks>Whatever is not plain, such as a header, is left to the reader of files, so both read a table alike.</remarks>
/// <param name="input">The pipe.</param>
/// <param name="name">What messages call it.</param>
/// <param name="task">Whose points they are.</param>
/// <param name="warn">Hears each warning once.</param>
internal sealed class PointStream(Stream input, string name, OptimizationTask task, Action<string> warn)
{
    private readonly LineReader _lines = new(input, name);
    private readonly HashSet<string> _warned = [];

    /// <summary>The lines up to and including the first point.</summary>
    private byte[] _opening = [];
    private long _firstPointsLine;
    private bool _hasSecondPoint;

    /// <summary>For each coordinate, its place in a line.</summary>
    private int[] _places = [];

    /// <summary>
    /// Points within the bounds, one after another: each time, all that have arrived. A faulty line is refused only once
    /// those before it have been handed on.
    /// </summary>
    public IEnumerable<double[]> Batches()
    {
        yield return ReadOpening();
        for (bool goesOn = _firstPointsLine > 0; goesOn;)
        {
            List<double> batch = [];
            InvalidInputException? fault = null;
            try
            {
                do
                    goesOn = ReadLineInto(batch);
                while (goesOn && _lines.HasLineWaiting);
            }
            catch (InvalidInputException refusal)
            {
                fault = refusal;
            }

            if (batch.Count > 0)
                yield return [.. batch];
            if (fault is not null)
                throw fault;
        }
    }

    private static bool SaysNothing(string text) => text.Length == 0 || CellText.IsComment(text);

    /// <summary>The first point, or else the whole table.</summary>
    private double[] ReadOpening()
    {
        using var held = new MemoryStream();
        bool isFirst = true, mayStream = true;
        while (_lines.Read() is { IsEmpty: false } line)
        {
            if (held.Length + line.Length > UserFile.SizeLimit)
                throw UserFile.TooLarge(name);
            held.Write(line);
            string text = mayStream ? PlainLine.TextOf(line) : "";
            if (SaysNothing(text))
                continue;

            if (PlainLine.Parse(text) is { } plain)
            {
                // A column of single numbers is one point. Any other wrong start is refused now, while the writer waits.
                if (isFirst && (plain.Numbers.Length == task.Dimension || !(plain.Numbers.Length == 1 || plain.MayHaveDecimalComma)))
                    PointsTable.WithinBounds(ReadTable(held.ToArray(), Warn), task, name);
                if (plain.Numbers.Length == task.Dimension && PlacesIn(plain, held.ToArray()[..^line.Length]) is { } places)
                {
                    (_opening, _places, _firstPointsLine) = (held.ToArray(), places, _lines.Number);
                    break;
                }

                mayStream = false;
            }

            isFirst = false;
        }

        return PointsTable.WithinBounds(ReadTable(held.ToArray(), Warn), task, name);
    }

    /// <summary>
    /// Reads the heading above a line of 0.5, 1.5, 2.5 and so on, to see where each number goes. Null unless the two make
    /// a table of one point.
    /// </summary>
    private int[]? PlacesIn(PlainLine line, byte[] heading)
    {
        int[] inOrder = [.. Enumerable.Range(0, task.Dimension)];
        if (heading.Length == 0)
            return inOrder;

        byte[] marks = Encoding.UTF8.GetBytes(string.Join(line.Separator, inOrder.Select(place => Invariant($"{place}.5"))));
        Matrix? table = new Attempt<Matrix>(collect => ReadTable([.. heading, .. marks], collect)).Value;
        return table is { Rows: 1 } && table.Values.Order().SequenceEqual(inOrder.Select(place => place + 0.5))
            ? [.. table.Values.Select(mark => (int)mark)]
            : null;
    }

    /// <summary>Returns false at the end of the input.</summary>
    private bool ReadLineInto(List<double> batch)
    {
        ReadOnlySpan<byte> line = _lines.Read();
        string text = PlainLine.TextOf(line);
        if (SaysNothing(text))
            return !line.IsEmpty;

        var plain = PlainLine.Parse(text);
        if (plain is not (null or { MayHaveDecimalComma: true }) && plain.Numbers.Length != task.Dimension)
            throw new InvalidInputException(Invariant($"{name}, line {_lines.Number}: {task.WhyOutside(plain.Numbers)}."));

        // The second point may show that the first was a header of numbers, which deserves a warning.
        if (_hasSecondPoint && plain?.Numbers.Length == task.Dimension)
        {
            double[] point = Array.ConvertAll(_places, place => plain.Numbers[place]);
            if (task.WhyOutside(point) is null)
            {
                batch.AddRange(point);
                return true;
            }
        }

        batch.AddRange(ReadBelowOpening(line));
        _hasSecondPoint = true;
        return true;
    }

    /// <summary>Reads a line as if it came straight after the first point, and gives a complaint its true number.</summary>
    private double[] ReadBelowOpening(ReadOnlySpan<byte> line)
    {
        try
        {
            Matrix table = ReadTable([.. _opening, .. line], warning => Warn(Renumbered(warning)));
            return PointsTable.WithinBounds(table, task, name)[task.Dimension..];
        }
        catch (InvalidInputException refusal)
        {
            throw new InvalidInputException(Renumbered(refusal.Message), refusal);
        }

        string Renumbered(string message) =>
            Regex.Replace(message, Invariant($@"\bline {_firstPointsLine + 1}\b"), Invariant($"line {_lines.Number}"));
    }

    private Matrix ReadTable(byte[] bytes, Action<string> hear)
    {
        var files = new MatrixFiles(folder: "");
        Matrix table = files.ReadPoints(bytes, name, PointsTable.NamesOf(task));
        foreach (string warning in files.Warnings)
            hear(warning);
        return table;
    }

    private void Warn(string warning)
    {
        if (_warned.Add(warning))
            warn(warning);
    }
}
