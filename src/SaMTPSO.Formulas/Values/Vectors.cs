using SaMTPSO.Formulas.Notations;

namespace SaMTPSO.Formulas.Values;

/// <summary>Makes vectors, takes them apart and goes over their elements, and pays a step for each element.</summary>
internal sealed class Vectors(Dialect dialect, FormulaScope scope, StepBudget budget, RunNotes notes)
{
    public Vector Make(double count, int at, Func<int, Value> item)
    {
        budget.Spend(count, at);
        notes.UsedVectors = true;
        var items = new Value[(int)Math.Max(0, count)];
        for (int i = 0; i < items.Length; i++)
        {
            items[i] = item(i);
            budget.Check(at);
        }

        var vector = new Vector(items);
        if (dialect.HasRowsAndColumns && vector.Rank == 2 && items.DistinctBy(LengthOf).Count() > 1)
            throw new FormulaException(at, "these rows differ in length, so they make no matrix; sum up each alone");
        return vector.Rank <= 2
            ? vector
            : throw new FormulaException(at, "a formula has vectors and matrices, but nothing deeper");

        static int? LengthOf(Value row) => (row as Vector)?.Items.Length;
    }

    public Vector Make(IReadOnlyList<Value> items, int at) => Make(items.Count, at, i => items[i]);

    /// <summary>A tuple may hold a matrix's row, so it does not count as a dimension.</summary>
    public Vector MakeTuples(int count, int width, int at, Func<int, Value[]> parts)
    {
        budget.Spend((double)count * width, at);
        bool areLists = dialect.PlusJoinsLists;
        var tuples = new Vector(
            [.. Enumerable.Range(0, count).Select(i => new Vector(parts(i)) { IsList = areLists })]);
        return tuples.Rank <= 3 && !dialect.HasRowsAndColumns ? tuples : Make(tuples.Items, at);
    }

    public Vector Sequence(double first, double step, double count, int at)
    {
        if (step == 0)
            throw new FormulaException(at, "a range needs a step that is not 0");
        bool isInteger = double.IsInteger(first) && double.IsInteger(step);
        return Make(Math.Max(0, count), at, i => new Scalar(first + (i * step), isInteger));
    }

    /// <summary>One vector of all the numbers in some values.</summary>
    public Vector Join(IEnumerable<Value> values, int at) =>
        Make([.. values.SelectMany(value => Flatten(value, at))], at);

    /// <summary>
    /// Code may take a number for a vector of one, but not beside columns: their mean would silently be one row's.
    /// </summary>
    public Value[] Items(Value value, int at)
    {
        notes.UsedVectors = notes.OpenedVector = true;
        if (value is Vector vector)
        {
            budget.Spend(vector.Items.Length, at);
            return vector.Items;
        }

        Scalar scalar = value.AsScalar(at);
        bool mayBeVector = scope.Dimension == 1 || (dialect.NumberIsVectorOfOne && !notes.SpreadPoint);
        if (scalar.Operand.IsConstant || (mayBeVector && scope.Extras.Count == 0))
            return [scalar];
        string reason = "this is one number";
        if (scope.IsRule)
            reason = scope.Vectors.Count > 0 ? reason : "a velocity sees one coordinate of one particle at a time";
        else if (scope.Extras.Count > 0)
            reason = "a parameter is one number, and so is a column: a formula sees one row at a time";
        else if (notes.SpreadPoint)
            reason = "each argument is one coordinate; put the others under [constants]";
        throw new FormulaException(at, $"a vector is needed here, but {reason}");
    }

    public IEnumerable<Scalar> Flatten(Value value, int at) => value switch
    {
        Vector vector => Items(vector, at).SelectMany(item => Flatten(item, at)),
        _ => [value.AsScalar(at)],
    };

    public Value Map(Value value, int at, Func<Scalar, Value> function) => value switch
    {
        Vector vector => Make(vector.Items.Length, at, i => Map(vector.Items[i], at, function)),
        Subset subset => subset with { All = Map(subset.All, at, function) },
        _ => function(value.AsScalar(at)),
    };

    /// <summary>Element by element. A number goes with every element, and a vector with every row.</summary>
    public Value Zip(Value a, Value b, int at, Func<Scalar, Scalar, Value> function)
    {
        if (a is Subset one && b is Subset other && one.IsColumn != other.IsColumn)
            throw new FormulaException(at, "a row and a column that a condition picks cannot be combined; turn one");
        if ((a as Subset ?? b as Subset) is { } subset)
            return subset with { All = Zip(a.Beside(subset.Mask, at), b.Beside(subset.Mask, at), at, function) };
        if (a.Rank > b.Rank && a is Vector left)
            return Make(left.Items.Length, at, i => Zip(left.Items[i], b, at, function));
        if (b.Rank > a.Rank && b is Vector right)
            return Make(right.Items.Length, at, i => Zip(a, right.Items[i], at, function));
        if (a is not Vector first || b is not Vector second)
            return function(a.AsScalar(at), b.AsScalar(at));

        int length = first.Items.Length == 1 ? second.Items.Length : first.Items.Length;
        if (length == 0 && second.Items.Length > 1)
            return second.Along(0, length, at);
        return Make(length, at, i => Zip(a.Along(i, length, at), b.Along(i, length, at), at, function));
    }

    /// <summary>A vector changes only in a dialect where it has a direction.</summary>
    public Value Transpose(Value value, int at)
    {
        notes.UsedVectors = true;
        switch (value)
        {
            case Subset subset when dialect.HasRowsAndColumns:
                return subset with { IsColumn = !subset.IsColumn };
            case Vector { Rank: 1, Items: { Length: > 1 } row } when dialect.HasRowsAndColumns:
                return Make(row.Length, at, i => new Vector([row[i]]));
            case Vector { Rank: 2, Items: var rows }:
                int width = rows.Max(row => (row as Vector)?.Items.Length ?? 1);
                Vector turned = Make(width, at, j => Make(rows.Length, at, i => rows[i].Along(j, width, at)));
                return dialect.HasRowsAndColumns && turned.Items is [var only] ? only : turned;
            default:
                return value is Vector vector ? vector with { IsList = false } : value;
        }
    }

    /// <summary>An array of these elements, which all take the widest type that is among them.</summary>
    public Value OfOneType(Value value, int at)
    {
        bool areTruths = value.HoldsTruths(), areWhole = value.HoldsIntegers();
        return Map(value, at, item => areTruths ? item : item with
        {
            IsTruth = false,
            IsInteger = dialect.HasTypedArrays ? areWhole : item.IsInteger,
        });
    }

    public Value AsDoubles(Value value, int at) => Map(value, at, item => new Scalar(item.Operand));
}
