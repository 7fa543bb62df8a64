namespace SaMTPSO.Formulas.Values;

/// <summary>
/// Values as MATLAB has them, each with rows and columns. A plain vector is a row, and a matrix has at least two rows.
/// Nothing that is empty has a direction.
/// </summary>
internal sealed class Grids(Vectors vectors, RunNotes notes)
{
    public static (int Rows, int Columns) SizeOf(Value value) => value switch
    {
        Vector { Items: [Vector first, ..] rows } => (rows.Length, first.Items.Length),
        Vector row => (1, row.Items.Length),
        _ => (1, 1),
    };

    public static int CountOf(Value value) => SizeOf(value).Rows * SizeOf(value).Columns;

    public static bool IsRow(Value value) => SizeOf(value) is (1, > 1);

    public static bool IsColumn(Value value) => SizeOf(value) is ( > 1, 1);

    public static bool IsMatrix(Value value) => SizeOf(value) is ( > 1, > 1);

    public static Value At(Value value, int row, int column) => value switch
    {
        Vector { Rank: 2 } matrix => At(matrix.Items[row], 0, column),
        Vector vector => vector.Items[column],
        _ => value,
    };

    /// <summary>The element at a place that is counted down the columns.</summary>
    public static Value At(Value value, int place) => At(value, place % SizeOf(value).Rows, place / SizeOf(value).Rows);

    public Vector Make(double rows, double columns, int at, Func<int, int, Value> element)
    {
        if (rows <= 0 || columns <= 0)
            return new Vector([]);
        return rows == 1 ? Row(0) : vectors.Make(rows, at, Row);

        Vector Row(int i) => vectors.Make(columns, at, j => element(i, j));
    }

    /// <summary>All the elements in one row, from down the columns. The steps are paid by what reads it.</summary>
    public static Value AsRow(Value value) =>
        value.Rank < 2 ? value : new Vector([.. Enumerable.Range(0, CountOf(value)).Select(place => At(value, place))]);

    /// <summary>The reverse of <see cref="AsRow"/>. For a column, the length may differ from the model's.</summary>
    public Value InShapeOf(Value model, Value row, int at)
    {
        if (model.Rank < 2)
            return row;
        (int rows, int columns) = SizeOf(model);
        if (columns > 1)
            return Make(rows, columns, at, (i, j) => At(row, (j * rows) + i));
        return row is Vector { Items: [_, _, ..] items } ? new Vector([.. items.Select(x => new Vector([x]))]) : row;
    }

    /// <summary>What a for loop takes in turn.</summary>
    public Value[] Columns(Value value, int at)
    {
        (int rows, int columns) = SizeOf(value);
        return rows == 1
            ? vectors.Items(value, at)
            : [.. Enumerable.Range(0, columns).Select(j => Make(rows, 1, at, (i, _) => At(value, i, j)))];
    }

    /// <summary>[a, b] or [a; b].</summary>
    public Value Join(Value[] values, bool sideBySide, int at)
    {
        Value[] parts = [.. values.Select(Whole).Where(part => CountOf(part) > 0)];
        if (parts.DistinctBy(part => sideBySide ? SizeOf(part).Rows : SizeOf(part).Columns).Count() > 1)
        {
            if (parts.Any(IsMatrix))
                throw FormulaException.Misfit(at, "the sizes of these parts do not fit; join ones that match");
            notes.WarnOfTurn("parts whose sizes do not fit are joined as one vector, though MATLAB would refuse them.");
            Vector line = vectors.Join(parts, at);
            return sideBySide ? line : vectors.Transpose(line, at);
        }

        Value[] rows = sideBySide
            ? [.. Enumerable.Range(0, parts is [var first, ..] ? SizeOf(first).Rows : 0)
                .Select(i => vectors.Join(parts.Select(part => RowsOf(part)[i]), at))]
            : [.. parts.SelectMany(RowsOf)];
        Value joined = rows is [var only] ? only : sideBySide ? new Vector(rows) : vectors.Make(rows, at);
        return parts.Any(part => part.HoldsTruths()) ? vectors.OfOneType(joined, at) : joined;

        Value Whole(Value value) => value as Vector ?? new Vector([value.AsScalar(at)]);

        static Value[] RowsOf(Value part) => part is Vector { Rank: 2 } matrix ? matrix.Items : [part];
    }

    /// <summary>v(i). A row or a column keeps its direction, v(:) is a column, and else the index decides.</summary>
    public Value Pick(Vector source, Selection picked, int at)
    {
        if (picked.IsOne)
            return At(source, picked.Places[0]);
        Vector row = vectors.Make(picked.Places.Length, at, i => At(source, picked.Places[i]));
        if (picked.Index is not { } index)
            return vectors.Transpose(row, at);
        if (IsMatrix(index) && !index.HoldsTruths())
            return InShapeOf(index, row, at);

        bool keepsDirection = (IsRow(source) || IsColumn(source)) && !IsMatrix(index);
        bool isColumn = (keepsDirection ? source : index).Rank == 2;
        return picked.Mask is { } mask ? new Subset(row, mask, isColumn) : isColumn ? vectors.Transpose(row, at) : row;
    }

    /// <summary>A(i, j).</summary>
    public Value Pick(Vector source, Selection rows, Selection columns, int at)
    {
        notes.WentDownRow |= IsRow(source) && columns is { IsOne: false, Index: null };
        if (rows.Places is [var row] && columns.Places is [var column] && (rows.Mask ?? columns.Mask) is null)
            return At(source, row, column);
        Vector all = Make(
            rows.Places.Length, columns.Places.Length, at, (i, j) => At(source, rows.Places[i], columns.Places[j]));
        return (rows.Mask, columns.Mask) switch
        {
            (null, null) => all,
            ({ } mask, null) when columns.Places.Length == 1 => new Subset(AsRow(all), mask, IsColumn: true),
            (null, { } mask) when rows.Places.Length == 1 => new Subset(all, mask),
            _ => throw new FormulaException(at, "a condition can pick from one row or column only; multiply by it"),
        };
    }
}
