using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;

namespace SaMTPSO.Formulas.Evaluation;

/// <summary>Works out operands with operators between them, from the left.</summary>
internal sealed class ChainEvaluator(Dialect dialect, CallEvaluator calls, Operators operators, Visitor visit)
{
    public Value Fold(Chain chain)
    {
        if (calls.TryRaisedFactor(chain) is { } product)
            return product;

        Value result = visit(chain.First);
        foreach ((string symbol, Node operand) in chain.Rest)
        {
            Value next = visit(operand);
            result = operators.TryOnLists(symbol, result, next, operand.At)
                ?? operators.Apply(symbol, result, next, operand.At);
        }

        return result;
    }

    public Value Compare(Comparison comparison)
    {
        if (comparison.Rest is [_, var second, ..] && !dialect.ChainsComparisons && !operators.KeepsRelations)
            throw new FormulaException(second.Operand.At, "comparisons cannot be chained; write a < b and b < c");

        Value left = visit(comparison.First);
        Value? result = null;
        foreach ((string symbol, Node operand) in comparison.Rest)
        {
            Value right = visit(operand), holds = operators.Apply(symbol, left, right, operand.At);
            result = result is null ? holds : operators.Apply("and", result, holds, operand.At);
            left = right;
        }

        return result!;
    }
}
