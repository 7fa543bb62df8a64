using SaMTPSO.Formulas.Emitting;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Formulas.Values;

/// <summary>Applies operators to numbers, vectors and matrices, and so writes their arithmetic on the tape.</summary>
internal sealed class Operators(Dialect dialect, Arithmetic math, Vectors vectors, StepBudget budget, RunNotes notes)
{
    /// <summary>Whether comparisons remember their sides, for constraints.</summary>
    public bool KeepsRelations { get; init; }

    public Value Apply(string symbol, Value a, Value b, int at)
    {
        bool areMatrices = dialect.HasMatrixOperators
            && a is Vector { Items.Length: > 1 } && b is Vector { Items.Length: > 1 };
        if (symbol == "@" || (symbol == "*" && areMatrices))
            return Dot(a, b, at);
        if (symbol == "/" && areMatrices)
            throw new FormulaException(at, "vectors cannot be divided as matrices; write ./ to divide their elements");
        if (symbol == "^" && dialect.HasMatrixOperators && Math.Max(a.Rank, b.Rank) == 2)
        {
            throw new FormulaException(
                at, "a formula has no powers of matrices; write A*A, or .^ to raise the elements");
        }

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
            _ => throw new FormulaException(at, $"an empty vector has no {symbol}"),
        };
    }

    public Value Dot(Value a, Value b, int at)
    {
        if (a is Vector { Rank: 2 } matrix)
            return vectors.Make(matrix.Items.Length, at, i => Dot(matrix.Items[i], b, at));
        Value[] left = vectors.Items(a, at), right = vectors.Items(b, at);
        if (left.Length != right.Length)
        {
            throw new FormulaException(at, Invariant(
                $"a product of vectors or matrices needs equal lengths, not {left.Length} and {right.Length}"));
        }

        return Reduce("+", left.Zip(right, (p, q) => Apply(".*", p, q, at)), at);
    }

    /// <summary>Both values are computed, and the run picks one for each element.</summary>
    public Value Choose(Value condition, Value then, Value otherwise, int at)
    {
        if (condition is Scalar { Operand: var test })
        {
            return vectors.Zip(then, otherwise, at, (a, b) =>
                new Scalar(math.Do(Operation.Select, test, a.Operand, b.Operand), a.IsInteger && b.IsInteger));
        }

        Value[] tests = vectors.Items(condition, at);
        int length = tests.Length;
        return vectors.Make(
            length, at, i => Choose(tests[i], then.Along(i, length, at), otherwise.Along(i, length, at), at));
    }

    private Scalar OnNumbers(string symbol, Scalar a, Scalar b, int at)
    {
        Operand result = Arithmetic.OfTwo[symbol](math, a.Operand, b.Operand);
        bool isInteger = a.IsInteger && b.IsInteger && symbol is "+" or "-" or "*" or "/" or "rem" or "min" or "max";
        if (isInteger && symbol == "/" && dialect.HasTypes)
        {
            if (!result.IsConstant || !double.IsInteger(result.Constant))
            {
                notes.Warn("as in C and C#, a division of whole numbers drops the remainder: 1/2 is 0. "
                    + "Write 1.0/2 for a half.");
            }

            result = math.Truncate(result);
        }

        bool isTruth = symbol is "<" or "<=" or ">" or ">=" or "==" or "!=" or "and" or "or";
        var scalar = new Scalar(result, isInteger) { IsTruth = isTruth };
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
