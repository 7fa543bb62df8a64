using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;

namespace SaMTPSO.Formulas.Evaluation;

/// <summary>Works out operands with operators between them, from the left.</summary>
internal sealed class ChainEvaluator(
    Notation notation, CallEvaluator calls, Operators operators, RunNotes notes, Visitor visit)
{
    private Dialect Dialect => notation.Dialect;

    public Value Fold(Chain chain)
    {
        if (calls.TryRaisedFactor(chain) is { } product)
            return product;

        Value result = visit(chain.First);
        foreach ((string symbol, Node operand) in chain.Rest)
        {
            Value next = visit(operand);
            result = operators.TryOnLists(symbol, result, next, operand.At) ?? Apply(symbol, result, next, operand.At);
        }

        return result;
    }

    public Value Compare(Comparison comparison)
    {
        if (comparison.Rest is [_, var second, ..] && !Dialect.ChainsComparisons && !operators.KeepsRelations)
            throw new FormulaException(second.Operand.At, "comparisons cannot be chained; write a < b and b < c");

        Value left = visit(comparison.First);
        Value? result = null;
        foreach ((string symbol, Node operand) in comparison.Rest)
        {
            Value right = visit(operand), holds = operators.Apply(symbol, left, right, operand.At);
            if (Dialect.PlusJoinsLists && !operators.KeepsRelations && IsList(left) && IsList(right))
                notes.Warn("lists are compared element by element, though Python compares them whole; use np.array.");
            result = result is null ? holds : operators.Apply("and", result, holds, operand.At);
            left = right;
        }

        return result!;
    }

    private static bool IsList(Value value) => value is Vector { IsList: true };

    private Value Apply(string symbol, Value a, Value b, int at)
    {
        bool AreTruths() => a.HoldsTruths() && b.HoldsTruths();

        switch (symbol)
        {
            case "or" or "and" when !AreTruths():
                return LogicOfNumbers(symbol, a, b, at);
            case "|" or "&" when Dialect.HasTypedArrays && !AreTruths():
                notes.Warn($"{symbol} is read as logic, though in Python it works on the bits of whole numbers.");
                break;
            case "+" when Dialect.HasTypedArrays && AreTruths():
                if (a is not Scalar || b is not Scalar)
                    return operators.Apply("or", a, b, at);
                notes.Warn("two comparisons are added as 1 and 0, but for numpy's numbers True + True is True; "
                    + "write int(…) around one to count them, or use or.");
                break;
        }

        return operators.Apply(symbol switch { "|" or "||" => "or", "&" or "&&" => "and", _ => symbol }, a, b, at);
    }

    /// <summary>In Python, "x or 1e-9" is x unless that is 0.</summary>
    private Value LogicOfNumbers(string symbol, Value a, Value b, int at)
    {
        if (Dialect.LogicGivesOperands && IsList(a))
            throw new FormulaException(at, $"a list cannot stand before {symbol} here; write len(…) > 0");
        if (Dialect.LogicGivesOperands && a is Scalar { Operand.IsConstant: true } known)
            return operators.Numbers.Holds(known) == (symbol == "or") ? a : b;
        if (Dialect.LogicGivesOperands)
            return symbol == "or" ? operators.Merge(a, a, b, at) : operators.Merge(a, b, a, at);
        if (notation.IsDefault)
        {
            notes.Warn($"'{symbol}' gives 1 or 0, but in Python it gives one of its sides; "
                + "set dialect = \"python\" or \"samtpso\" to say which.");
        }

        return operators.Apply(symbol, a, b, at);
    }
}
