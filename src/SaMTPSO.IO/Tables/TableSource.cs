using SaMTPSO.IO.Matrices;

namespace SaMTPSO.IO.Tables;

/// <summary>A file's contents, in the two ways that they can be read.</summary>
/// <param name="Name">What messages call them.</param>
/// <param name="Bare">As numbers alone, given the shapes that fit. Null for a kind of file that always has names or cells.</param>
/// <param name="Table">As columns with names.</param>
internal sealed record TableSource(
    string Name,
    Func<Func<int, int, bool>, Action<string>, Matrix>? Bare,
    Func<Action<string>, DataTable> Table)
{
    /// <summary>Whether it is text, which may have a header above numbers that read well without it.</summary>
    public bool IsText { get; init; }

    /// <summary>
    /// Null, or the refusal for taking its columns by position: variables have no order that their owner chose.
    /// </summary>
    public string? NeedsNames { get; init; }

    /// <summary>Null for a kind of file that holds one table and nothing else.</summary>
    public Func<Action<string>, TableChooser>? Chooser { get; init; }

    public static TableSource Of(string name, Matrix matrix) =>
        new(name, (_, _) => matrix, _ => DataTable.Of(name, matrix));

    public static TableSource Of(DataTable table) => new(table.Name, Bare: null, _ => table);

    public static TableSource OfText(string text, string name) =>
        new(name, (fits, warn) => BareNumbers.Parse(text, name, fits, warn), warn => TextTable.Parse(text, name, warn))
        {
            IsText = true,
            Chooser = TextTable.IsBracketed(text) ? null : _ => TextTable.Open(text, name),
        };

    /// <summary>
    /// Reads numbers that need no names. Bare numbers of the right shape stand as they are. Otherwise, and where a header
    /// may put them in another order, the file is read as a table.
    /// </summary>
    /// <param name="fits">Whether the caller can use so many rows and columns. The result need not fit.</param>
    /// <param name="byName">The numbers under the names that the caller knows, or null if the table has none of them.</param>
    /// <param name="byPosition">The numbers of any other table.</param>
    /// <param name="warn">Gets the warnings of the reading that is chosen.</param>
    public Matrix Read(
        Func<int, int, bool> fits,
        Func<DataTable, Matrix?> byName,
        Func<DataTable, Matrix> byPosition,
        Action<string> warn)
    {
        Attempt<Matrix>? bare = Bare is null ? null : new Attempt<Matrix>(collect => Bare(fits, collect));
        bool bareFits = bare?.Value is { } numbers && fits(numbers.Rows, numbers.Columns);
        if (bare is not null && (!IsText || (bareFits && !bare.Value!.HasHeading)))
            return bare.Accept(warn);

        var attempt = new Attempt<DataTable>(Table);
        if (attempt.Value is not { } table)
        {
            Matrix positional = bare?.Value is null ? throw attempt.Failure! : bare.Accept(warn);
            if (bareFits && positional.Columns > 1)
                warn($"The columns are taken in their order, whatever their names, because {attempt.Failure!.Message}");
            return positional;
        }

        if (byName(table) is { } named)
        {
            attempt.Accept(warn);
            return named;
        }

        if (NeedsNames is not null)
            throw new InvalidInputException(NeedsNames);
        bool hasLabels = table.HasHeader || table.NumericColumns().Length < table.Headers.Count;
        if (bareFits && table.Headers.Count == bare!.Value!.Columns && table.IsIndex(0))
        {
            warn(
                $"{Name}: the first column has no name, as an index has none, but is read as numbers; name it, or save without the index.");
        }

        if (bare is null || (hasLabels && !bareFits))
            return byPosition(attempt.Accept(warn));

        // Bare numbers lose an empty cell at a row's end, and would blame the next row for its length.
        if (bare.Failure is not null && fits(table.Rows, table.Headers.Count))
            table.ToMatrix(table.NumericColumns());
        return bare.Accept(warn);
    }
}
