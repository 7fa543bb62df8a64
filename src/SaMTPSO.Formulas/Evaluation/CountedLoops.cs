using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;
using SaMTPSO.Formulas.Vocabulary;

namespace SaMTPSO.Formulas.Evaluation;

/// <summary>Writes out sum(i, first, last, term) and prod(i, first, last, term).</summary>
internal sealed class CountedLoops(
    Variables variables,
    DefinedNames defined,
    Operators operators,
    FixedNumbers known,
    StepBudget budget,
    Visitor visit)
{
    /// <summary>Whether an argument is a name that means nothing yet, and so can only be a counter.</summary>
    public bool IsNewName(Node argument) => argument is Name name && defined.Find(name) is null
        && NumberedName.Of(name.Lower) is not { Stem: "x" }
        && name.Lower is not ("n" or "x" or "y") && !Constants.Has(name.Lower);

    public Value Unroll(string function, Call call)
    {
        if (call.Arguments is not [Name counter, var from, var to, var term]
            || counter.Lower is "n" or "x" or "y" or "pi" or "π" or "tau" or "e" or "inf" or "nan"
            || (variables.Find(counter.Text) is not null && !call.Function.IsBuiltIn))
        {
            throw new FormulaException(
                call.Arguments[0].At, $"{function} needs a new name to count with first, such as i or j");
        }

        double first = known.Whole(visit(from), from.At, "a loop's start");
        double last = known.Whole(visit(to), to.At, "a loop's end");
        if (last - first > FormulaLimits.Steps)
            budget.Spend(last - first, to.At);

        Frame outer = variables.Enter(variables.Current);
        Value result = operators.Reduce(function == "sum" ? "+" : ".*", Terms(), call.At);
        variables.ReturnTo(outer);
        return result;

        IEnumerable<Value> Terms()
        {
            for (int i = 0; i <= last - first; i++)
            {
                variables.Set(counter.Text, new Scalar(first + i));
                yield return visit(term);
            }
        }
    }
}
