namespace SaMTPSO.Formulas;

/// <summary>
/// In MATLAB the point is a row or a column, as the caller likes, and the text does not say which. It is a row unless
/// the text fits a column better. Where both fit and disagree, the user is told.
/// </summary>
internal static class PointDirection
{
    private const int Probes = 8;

    public static Reading<T> Choose<T>(Reading<T> row, Func<Reading<T>> readAsColumn)
    {
        if (row is { Mistake: null, Run.Notes: { Turns: 0, CrossedVectors: false, WentDownRow: false } })
            return row;

        Reading<T> column = readAsColumn();
        if (column.Mistake is not null)
            return row.Mistake is null ? row : Explained(row.Mistake.At >= column.Mistake.At ? row : column);
        if (row.Mistake is not null)
            return row.Mistake.IsMisfit ? column : WithDoubt(column);
        if (row.Run.Notes.Turns != column.Run.Notes.Turns)
            return row.Run.Notes.Turns > column.Run.Notes.Turns ? column : row;

        // As a row, x - [1; 2] <= 0 would be four constraints, which nobody means.
        bool favoursColumn = row.Run.Notes.CrossedVectors && !column.Run.Notes.CrossedVectors;
        if (favoursColumn && row.Run.Tape.ResultCount > column.Run.Tape.ResultCount)
            return column;
        return Disagree(row, column) ? WithDoubt(favoursColumn ? column : row) : row;
    }

    /// <summary>Tried at points of several sizes. Half are positive, so that roots and logarithms exist.</summary>
    private static bool Disagree<T>(Reading<T> row, Reading<T> column)
    {
        bool sawNumber = false;
        for (int probe = 1; probe <= Probes; probe++)
        {
            double centre = probe % 2 * 0.5, width = Math.ScaleB(1, probe - 2);
            double Input(int i) => (((i + 1.0) * (i + probe + 1.0) * Math.Sqrt(2) % 1) - centre) * width;

            double[] first = row.Run.Tape.ResultsAt(Input), second = column.Run.Tape.ResultsAt(Input);
            if (!first.Order().SequenceEqual(second.Order(), EqualityComparer<double>.Create(AreClose)))
                return true;
            sawNumber |= first.All(double.IsFinite);
        }

        return !sawNumber;
    }

    private static bool AreClose(double a, double b) => a.Equals(b) || Math.Abs(a - b) <= 1e-12 * Math.Abs(a);

    private static Reading<T> Explained<T>(Reading<T> failed)
    {
        const string Cause = "as in MATLAB, a row and a column have made a matrix, so perhaps one needs turning";
        return failed is { Mistake: { IsMisfit: true } misfit, Run.Notes.CrossedVectors: true }
            ? failed with { Mistake = FormulaException.Misfit(misfit.At, $"{misfit.Message}; {Cause}") }
            : failed;
    }

    private static Reading<T> WithDoubt<T>(Reading<T> chosen)
    {
        (string taken, string other) = chosen.Settings.XIsColumn ? ("column", "row") : ("row", "column");
        chosen.Warnings.Add($"the point is read as a {taken}, and as a {other} it would give another value; "
            + "write x(:) for a column or x(:)' for a row.");
        return chosen;
    }
}
