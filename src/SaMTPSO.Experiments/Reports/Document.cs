namespace SaMTPSO.Experiments.Reports;

/// <summary>A piece of a report. All its text is plain: each writer escapes it for its own format.</summary>
internal abstract record Block;

/// <summary>Level 1 is the title.</summary>
internal sealed record Heading(int Level, string Text) : Block;

internal sealed record Paragraph(string Text) : Block;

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
    public static implicit operator Cell(string text) => new(text);
}

/// <summary>The first <paramref name="Labels"/> columns name the row, and the rest hold its figures.</summary>
internal sealed record Table(IReadOnlyList<string> Headings, int Labels, IReadOnlyList<Cell[]> Rows) : Block
{
    /// <summary>A long list that only the HTML page has, folded away under this title.</summary>
    public string? Folded { get; init; }

    /// <summary>The table as several of at most so many columns of figures, for a page of fixed width.</summary>
    public IEnumerable<Table> Split(int figures) => Enumerable.Range(Labels, Headings.Count - Labels).Chunk(figures).DefaultIfEmpty([])
        .Select(part => Enumerable.Range(0, Labels).Concat(part).ToArray())
        .Select(kept => new Table([.. kept.Select(i => Headings[i])], Labels, [.. Rows.Select(row => kept.Select(i => row[i]).ToArray())]));
}

/// <summary>A picture, drawn when it is first wanted.</summary>
internal sealed record Figure(string Caption, Lazy<byte[]> Png) : Block;
