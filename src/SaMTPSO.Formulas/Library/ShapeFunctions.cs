using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Values;

namespace SaMTPSO.Formulas.Library;

/// <summary>Functions that make a vector or a matrix of a given size, or tell the size of one.</summary>
internal sealed class ShapeFunctions(Dialect dialect, Vectors vectors, FixedNumbers known)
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
                return vectors.Make(count, at, i => new Scalar(i == 0 ? from : from + (i * (to - from) / (count - 1))));
            case ("zeros_like" or "ones_like", 1):
                return vectors.Map(values[0], at, _ => new Scalar(function == "ones_like" ? 1 : 0));
            case ("zeros" or "ones", 1 or 2):
                return Filled(function == "ones" ? 1 : 0, Sizes(values, at), at);
            case ("len" or "numel" or "size" or "shape", > 0):
                return Measure(function, values, at);
            default:
                return null;
        }

        double Number(int i) => known.Real(values[i], at, "a range");
    }

    /// <summary>Without those of 1, since a row and a column are both a vector.</summary>
    private double[] Sizes(Value[] values, int at)
    {
        IEnumerable<Scalar> given = values.SelectMany(value => vectors.Flatten(value, at));
        double[] sizes = [.. given.Select(size => known.Whole(size, at, "a length"))];
        if (dialect.HasRowsAndColumns && sizes is [var side])
            sizes = [side, side];
        return [.. sizes.Where(size => size != 1).DefaultIfEmpty(1)];
    }

    private Vector? Filled(double item, double[] sizes, int at) => sizes switch
    {
        [var length] => vectors.Make(length, at, _ => new Scalar(item)),
        [var rows, var columns] => vectors.Make(rows, at, _ => Filled(item, [columns], at)!),
        _ => null,
    };

    private Value? Measure(string function, Value[] values, int at)
    {
        // A vector has no direction, so it is as long along either axis.
        Value[] items = vectors.Items(values[0], at);
        bool isMatrix = values[0].Rank == 2;
        int rows = items.Length, columns = isMatrix ? vectors.Items(items[0], at).Length : rows;
        return (function, values.Length) switch
        {
            ("len", 1) => Size(dialect.HasRowsAndColumns ? Math.Max(rows, columns) : rows),
            ("size", 1) when dialect.HasRowsAndColumns => vectors.Make([Size(isMatrix ? rows : 1), Size(columns)], at),
            ("size", 2) => Size(known.Whole(values[1], at, "an axis") == dialect.FirstIndex ? rows : columns),
            ("numel" or "size", 1) => Size(isMatrix ? rows * (double)columns : rows),
            ("shape", 1) => vectors.Make(isMatrix ? [Size(rows), Size(columns)] : [Size(rows)], at),
            _ => null,
        };

        static Scalar Size(double count) => new(count, IsInteger: true);
    }
}
