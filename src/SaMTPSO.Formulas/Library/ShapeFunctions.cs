using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Values;

namespace SaMTPSO.Formulas.Library;

/// <summary>Functions that make a vector or a matrix of a given size, or tell the size of one.</summary>
internal sealed class ShapeFunctions(Dialect dialect, Vectors vectors, Grids grids, FixedNumbers known, RunNotes notes)
{
    public Value? TryApply(BuiltInCall call)
    {
        (string function, Value[] values, int at) = (call.Function, call.Values, call.At);
        switch (function, values.Length)
        {
            case ("range", 2) when dialect.RangeFunction == RangeFunction.StartAndCount:
                return vectors.Sequence(Number(0), 1, Number(1), at);
            case ("range" or "arange", >= 1 and <= 3) when dialect.RangeFunction != RangeFunction.None:
                double first = values.Length == 1 ? 0 : Number(0), stop = Number(values.Length == 1 ? 0 : 1);
                double step = values.Length == 3 ? Number(2) : 1;
                return vectors.Sequence(first, step, Math.Ceiling((stop - first) / step), at);
            case ("linspace", 3):
                double from = Number(0), to = Number(1), count = known.Whole(values[2], at, "a length");
                from = count == 1 && dialect.HasRowsAndColumns ? to : from;
                return vectors.Make(count, at, i => new Scalar(i == 0 ? from : from + (i * (to - from) / (count - 1))));
            case ("zeros_like" or "ones_like", 1):
                Value model = values[0];
                var filler = new Scalar(function == "ones_like" ? 1 : 0);
                if (dialect.HasTypedArrays)
                    filler = filler with { IsTruth = model.HoldsTruths(), MayBeInteger = model.MayHoldIntegers() };
                return vectors.Map(model, at, _ => filler);
            case ("zeros" or "ones", 1 or 2):
                return Filled(function == "ones" ? 1 : 0, Sizes(values, at), at);
            case ("len" or "numel" or "size" or "shape", > 0):
                return Measure(function, values, at);
            default:
                return null;
        }

        double Number(int i) => known.Real(values[i], at, "a range");
    }

    private static Scalar Size(double count) => new(count, IsInteger: true);

    /// <summary>Without those of 1, in a dialect where a row and a column are both just a vector.</summary>
    private double[] Sizes(Value[] values, int at)
    {
        IEnumerable<Scalar> given = values.SelectMany(value => vectors.Flatten(value, at));
        double[] sizes = [.. given.Select(size => known.Whole(size, at, "a length"))];
        if (dialect.HasRowsAndColumns && sizes is [var side])
            sizes = [side, side];
        bool keepsOnes = (dialect.HasRowsAndColumns || dialect.HasTypedArrays) && sizes.Length <= 2;
        return keepsOnes ? sizes : [.. sizes.Where(size => size != 1).DefaultIfEmpty(1)];
    }

    private Vector? Filled(double item, double[] sizes, int at) => sizes switch
    {
        [var length] => vectors.Make(length, at, _ => new Scalar(item)),
        [var rows, var columns] when dialect.HasRowsAndColumns =>
            grids.Make(rows, columns, at, (_, _) => new Scalar(item)),
        [var rows, var columns] => vectors.Make(rows, at, _ => Filled(item, [columns], at)!),
        _ => null,
    };

    private Value? Measure(string function, Value[] values, int at)
    {
        Value[] items = vectors.Items(values[0], at);
        if (dialect.HasRowsAndColumns)
            return MeasureGrid(function, values, at);

        if (items.Length == 0 && (function == "shape" || values.Length == 2))
            notes.WarnOfEmpty();

        // A vector has no direction, so it is as long along either axis.
        bool isMatrix = values[0].Rank == 2;
        int rows = items.Length, columns = isMatrix ? vectors.Items(items[0], at).Length : rows;
        return (function, values.Length) switch
        {
            ("len", 1) => Size(rows),
            ("size", 2) => Size(known.IsFirstAxis(values[1], dialect.FirstIndex, at) ? rows : columns),
            ("numel" or "size", 1) => Size(isMatrix ? rows * (double)columns : rows),
            ("shape", 1) => vectors.Make(isMatrix ? [Size(rows), Size(columns)] : [Size(rows)], at),
            _ => null,
        };
    }

    private Value? MeasureGrid(string function, Value[] values, int at)
    {
        (int rows, int columns) = Grids.SizeOf(values[0]);
        if (function is "size" or "shape" && columns == 0)
            throw new FormulaException(at, "an empty vector is neither a row nor a column here; use numel");
        switch (function, values)
        {
            case ("len", [_]):
                return Size(columns == 0 ? 0 : Math.Max(rows, columns));
            case ("numel", [_]):
                return Size(rows * (double)columns);
            case ("size" or "shape", [_]):
                return vectors.Make([Size(rows), Size(columns)], at);
            case ("size", [var measured, var axis]):
                bool isDown = known.IsFirstAxis(axis, dialect.FirstIndex, at);
                notes.WentDownRow |= isDown && Grids.IsRow(measured);
                return Size(isDown ? rows : columns);
            default:
                return null;
        }
    }
}
