using SaMTPSO.Formulas.Notations;

namespace SaMTPSO.Formulas.Values;

/// <summary>Makes vectors, takes them apart and goes over their elements, and pays a step for each element.</summary>
internal sealed class Vectors(Dialect dialect, FormulaScope scope, StepBudget budget, RunNotes notes)
{
    private bool _turnedVector;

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
        return vector.Rank <= 2
            ? vector
            : throw new FormulaException(at, "a formula has vectors and matrices, but nothing deeper");
    }

    public Vector Make(IReadOnlyList<Value> items, int at) => Make(items.Count, at, i => items[i]);

    /// <summary>A tuple may hold a matrix's row, so it does not count as a dimension.</summary>
    public Vector MakeTuples(int count, int width, int at, Func<int, Value[]> parts)
    {
        budget.Spend((double)count * width, at);
        var tuples = new Vector([.. Enumerable.Range(0, count).Select(i => new Vector(parts(i)))]);
        return tuples.Rank <= 3 ? tuples : Make(tuples.Items, at);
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
        if (scope.Extras.Count > 0)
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

    /// <summary>Only a matrix changes, since a vector has no direction.</summary>
    public Value Transpose(Value value, int at)
    {
        notes.UsedVectors = true;
        _turnedVector |= value.Rank == 1;
        if (value is not Vector { Rank: 2, Items: var rows })
            return value;
        int width = rows.Max(row => (row as Vector)?.Items.Length ?? 1);
        return Make(width, at, j => Make(rows.Length, at, i => rows[i].Along(j, width, at)));
    }

    /// <summary>
    /// Where a row with a column makes a matrix, it takes two sums to add that up. Here the second finds a number.
    /// </summary>
    public void RefuseOuterProduct(Value summed, int at)
    {
        bool isSuspect = _turnedVector && summed is Scalar { Operand.IsConstant: false } && scope.Dimension > 1;
        if (isSuspect && dialect.HasRowsAndColumns)
        {
            throw new FormulaException(
                at, "a row and a column do not make a matrix here; write two loops over the elements");
        }
    }
}
