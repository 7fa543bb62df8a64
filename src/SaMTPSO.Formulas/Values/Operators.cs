using SaMTPSO.Formulas.Emitting;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Formulas.Values;

/// <summary>Applies operators to numbers, vectors and matrices, and so writes their arithmetic on the tape.</summary>
internal sealed class Operators(
    Dialect dialect, Arithmetic math, Vectors vectors, Grids grids, StepBudget budget, RunNotes notes)
{
    /// <summary>Whether comparisons remember their sides, for constraints.</summary>
    public bool KeepsRelations { get; init; }

    public Numbers Numbers { get; } = new(dialect, math, notes);

    public Value Apply(string symbol, Value a, Value b, int at)
    {
        bool areMatrices = dialect.HasMatrixOperators
            && a is Vector { Items.Length: > 1 } && b is Vector { Items.Length: > 1 };
        if (symbol == "@" || (symbol == "*" && areMatrices))
            return areMatrices ? MatrixProduct(a, b, at) : Dot(a, b, at);
        if (symbol == "/" && areMatrices)
            throw new FormulaException(at, "vectors cannot be divided as matrices; write ./ to divide their elements");
        if (symbol == "/" && dialect.HasMatrixOperators && (b is Subset || Grids.CountOf(b) > 1))
            notes.Warn("/ before a vector is read as ./, though in MATLAB it solves equations; write ./ if so meant.");
        if (symbol == "^" && dialect.HasMatrixOperators && (Grids.IsMatrix(a) || Grids.IsMatrix(b)))
        {
            throw new FormulaException(
                at, "a formula has no powers of matrices; write A*A, or .^ to raise the elements");
        }

        if (dialect.HasRowsAndColumns && AreCrossed(a, b))
            b = Crossing(symbol, a, b, at);

        string plain = symbol switch
        {
            "%" => dialect.Percent == PercentSign.Remainder ? "rem" : "mod",
            ".*" or "./" or ".^" => symbol[1..],
            _ => symbol,
        };
        return a is Scalar p && b is Scalar q
            ? OnNumbers(plain, p, q, at)
            : vectors.Zip(a, b, at, (p, q) => OnNumbers(plain, p, q, at));
    }

    /// <summary>[a] + [b] and [a] * 3 where those are lists, or null if it is neither.</summary>
    public Vector? TryOnLists(string symbol, Value a, Value b, int at)
    {
        switch (symbol, a, b)
        {
            case ("+", Vector { IsList: true } left, Vector { IsList: true } right):
                return vectors.Make([.. left.Items, .. right.Items], at) with { IsList = true };
            case ("*", Vector { IsList: true, Items: var items }, Scalar { Operand: { IsConstant: true } times })
                when double.IsInteger(times.Constant):
                double length = items.Length * Math.Max(0, times.Constant);
                return vectors.Make(length, at, i => items[i % items.Length]) with { IsList = true };
            case ("+" or "*", Subset { All: Vector { IsList: true } }, _) when dialect.PlusJoinsLists:
            case ("+" or "*", _, Subset { All: Vector { IsList: true } }) when dialect.PlusJoinsLists:
                throw new FormulaException(
                    at, "a list that a condition filters cannot be joined or repeated; sum up each list alone");
            case ("*", Scalar, Vector { IsList: true }):
                return TryOnLists(symbol, b, a, at);
            default:
                return null;
        }
    }

    /// <summary>An operator between all the items, from the left.</summary>
    public Value Reduce(string symbol, IEnumerable<Value> items, int at)
    {
        Value? result = null;
        foreach (Value item in items)
        {
            result = result is null ? item : Apply(symbol, result, item, at);
            budget.Check(at);
        }

        return result ?? symbol switch
        {
            "+" or "or" => new Scalar(0),
            ".*" or "and" => new Scalar(1),
            _ => throw new FormulaException(at, "an empty vector has no min or max"),
        };
    }

    public Value Dot(Value a, Value b, int at)
    {
        if (Math.Max(a.Rank, b.Rank) == 2 && (a is Scalar || b is Scalar))
            return Apply(".*", a, b, at);
        if (a is Vector { Rank: 2 } matrix)
            return vectors.Make(matrix.Items.Length, at, i => Dot(matrix.Items[i], b, at));
        Value[] left = vectors.Items(a, at), right = vectors.Items(b, at);
        if (left.Length != right.Length)
        {
            throw FormulaException.Misfit(at, Invariant(
                $"a product of vectors or matrices needs equal lengths, not {left.Length} and {right.Length}"));
        }

        bool staysTruth = dialect.HasTypedArrays && a.HoldsTruths() && b.HoldsTruths();
        return Reduce(staysTruth ? "or" : "+", left.Zip(right, (p, q) => Apply(".*", p, q, at)), at);
    }

    /// <summary>Both values are computed, and the run picks one for each element.</summary>
    public Value Choose(Value condition, Value then, Value otherwise, int at)
    {
        if (condition is Scalar test)
            return vectors.Zip(then, otherwise, at, (a, b) => Numbers.Choose(test, a, b));

        // As in Zip, a vector goes with every row of a matrix.
        vectors.Items(condition, at);
        Value[] three = [condition, then, otherwise];
        int rank = three.Max(value => value.Rank);
        int length = three.OfType<Vector>().Where(vector => vector.Rank == rank)
            .Select(vector => vector.Items.Length).FirstOrDefault(count => count != 1, 1);
        return vectors.Make(length, at, i => Choose(Part(condition, i), Part(then, i), Part(otherwise, i), at));

        Value Part(Value value, int i) =>
            value.Rank == rank ? value.Along(i, length, at) : value as Vector ?? (Value)value.AsScalar(at);
    }

    /// <summary>The value after a branch. At home it is one of the two, and so has only that one's size.</summary>
    public Value Merge(Value condition, Value then, Value otherwise, int at)
    {
        Value merged = Choose(condition, then, otherwise, at);
        if (dialect.HasTypedArrays && (then.MayHoldIntegers() || otherwise.MayHoldIntegers()))
            merged = vectors.Map(merged, at, item => item with { MayBeInteger = true });
        bool isCode = dialect.SharesArrays || dialect.HasRowsAndColumns;
        if (isCode && (Grids.SizeOf(then) != Grids.SizeOf(otherwise) || (then is Subset) != (otherwise is Subset)))
            notes.Warn("two branches give values of different sizes, so the smaller is repeated; give them one size.");
        return (then, otherwise, merged) is (Vector a, Vector b, Vector both)
            ? SharedArrays.EitherOf(a, b, both) with { IsList = a.IsList && b.IsList }
            : merged;
    }

    private static bool AreCrossed(Value a, Value b) =>
        (Grids.IsRow(a) && Grids.IsColumn(b)) || (Grids.IsColumn(a) && Grids.IsRow(b));

    /// <summary>The second operand, where a row meets a column. A*x &lt;= b is meant to pair them.</summary>
    private Value Crossing(string symbol, Value a, Value b, int at)
    {
        if (KeepsRelations && symbol is "<" or "<=" or ">" or ">=" or "==" && Grids.CountOf(a) == Grids.CountOf(b))
        {
            notes.WarnOfTurn("a row and a column are compared element by element, though MATLAB would compare every "
                + "pair; turn one of them.");
            return vectors.Transpose(b, at);
        }

        if (KeepsRelations)
            notes.Warn("as in MATLAB, a row and a column make a matrix; turn one to combine them element by element.");
        notes.CrossedVectors = true;
        return b;
    }

    /// <summary>A vector that points the wrong way is turned, with a warning.</summary>
    private Value MatrixProduct(Value a, Value b, int at)
    {
        if (Grids.SizeOf(a).Columns != Grids.SizeOf(b).Rows)
        {
            notes.WarnOfTurn("a vector is turned to fit a product, though MATLAB would refuse it; write ' after the "
                + "vector, or .* to multiply the elements.");
            a = Grids.IsColumn(a) ? vectors.Transpose(a, at) : a;
            b = Grids.IsRow(b) ? vectors.Transpose(b, at) : b;
        }

        notes.CrossedVectors |= Grids.IsColumn(a) && Grids.IsRow(b);
        Value[] rows = a.Rank == 2 ? vectors.Items(a, at) : [a];
        Vector[] columns = [.. ((Vector)Grids.AsRow(b)).Items.Chunk(Grids.SizeOf(b).Rows).Select(x => new Vector(x))];
        Vector product = grids.Make(rows.Length, columns.Length, at, (i, j) => Dot(rows[i], columns[j], at));
        return product.Items is [var only] ? only : product;
    }

    private Scalar OnNumbers(string symbol, Scalar a, Scalar b, int at)
    {
        Scalar scalar = Numbers.Apply(symbol, a, b);
        return KeepsRelations ? scalar with { Relations = Relate(symbol, a, b, at) } : scalar;
    }

    private Relation[]? Relate(string symbol, Scalar a, Scalar b, int at)
    {
        switch (symbol)
        {
            case "<" or "<=" or "==":
                return [new Relation(Excess(a, b), symbol == "==")];
            case ">" or ">=":
                return [new Relation(Excess(b, a), IsEquality: false)];
            case "and" when a.Relations is not null && b.Relations is not null:
                budget.Spend((a.Relations.Count + b.Relations.Count) / 64, at);
                return [.. a.Relations, .. b.Relations];
            default:
                return null;
        }

        // A strict comparison of equal sides, as whole numbers often have, fails by the least amount.
        Operand Excess(Scalar less, Scalar more)
        {
            Operand difference = math.Do(Operation.Subtract, less.Operand, more.Operand);
            return symbol is "<" or ">" ? math.Do(Operation.Add, difference, 1e-300) : difference;
        }
    }
}
