using System.Buffers.Binary;
using SaMTPSO.Experiments.Reports.Figures;

namespace SaMTPSO.Experiments.Reports;

/// <summary>A piece of a report. All its text is plain: each writer escapes it for its own format.</summary>
internal abstract record Block;

/// <summary>Level 1 is the title.</summary>
internal sealed record Heading(int Level, string Text) : Block;

internal sealed record Paragraph(string Text) : Block;

/// <summary>A warning that stays with the files. A terminal has it on its error stream instead.</summary>
internal sealed record Caution(string Text) : Block;

/// <summary>A line to copy into a shell. Only the HTML page has these.</summary>
internal sealed record CommandLine(string Text) : Block;

internal enum Emphasis
{
    None,
    Best,
    Disagrees,
}

internal readonly record struct Cell(string Text, Emphasis Emphasis = Emphasis.None)
{
    /// <summary>A sign after the text, such as a test's + or −.</summary>
    public string? Mark { get; init; }

    public string MarkedText => Mark is null ? Text : $"{Text} {Mark}";

    public static implicit operator Cell(string text) => new(text);
}

/// <summary>What a table needs to stand by itself, in someone's article.</summary>
/// <param name="Name">Its file's name, without an extension.</param>
/// <param name="Caption">A few words of our own. LaTeX copies them to a list of tables, where a user's might not do.</param>
/// <param name="Note">How to read it.</param>
internal sealed record TableTitle(string Name, string Caption, string Note);

/// <summary>The first <paramref name="Labels"/> columns name the row, and the rest hold its figures.</summary>
internal sealed record Table(IReadOnlyList<string> Headings, int Labels, IReadOnlyList<Cell[]> Rows) : Block
{
    /// <summary>A long list that only the HTML page has, folded away under this title.</summary>
    public string? Folded { get; init; }

    /// <summary>A table that has one gets a LaTeX file of its own.</summary>
    public TableTitle? Title { get; init; }

    /// <summary>How many of the last rows sum up the others.</summary>
    public int Totals { get; init; }

    /// <summary>Whether the marks refer to the first column of figures, which each printed part must then repeat.</summary>
    public bool HasBaseline { get; init; }

    /// <summary>The table as several of at most so many columns of figures, for a page of fixed width.</summary>
    public IEnumerable<Table> Split(int figures) => Enumerable.Range(Labels, Headings.Count - Labels).Chunk(figures).DefaultIfEmpty([])
        .Select(part => Enumerable.Range(0, Labels).Concat(part).ToArray())
        .Select(kept => new Table([.. kept.Select(i => Headings[i])], Labels, [.. Rows.Select(row => kept.Select(i => row[i]).ToArray())]));
}

/// <summary>A picture, drawn when it is first wanted.</summary>
internal sealed record Figure(string Caption, Lazy<byte[]> Png) : Block
{
    /// <summary>The start of its files' names.</summary>
    public string Name { get; init; } = "figure";

    /// <summary>Whether its PNG has a number in place of the name, as released reports have for their curves.</summary>
    public bool IsNumbered { get; init; } = true;

    /// <summary>Its parts, each as wide as a column of an article, with the ends of their files' names.</summary>
    public Func<IEnumerable<(string Name, Drawing Drawing)>> Prints { get; init; } = () => [];

    /// <summary>As the PNG's header has it.</summary>
    public (int Width, int Height) Pixels =>
        (BinaryPrimitives.ReadInt32BigEndian(Png.Value.AsSpan(16)),
            BinaryPrimitives.ReadInt32BigEndian(Png.Value.AsSpan(20)));
}
