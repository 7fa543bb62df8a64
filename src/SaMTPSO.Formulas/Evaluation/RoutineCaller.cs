using SaMTPSO.Formulas.Library;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;

namespace SaMTPSO.Formulas.Evaluation;

/// <summary>Calls the functions that a text defines. Each call is written out in full.</summary>
internal sealed class RoutineCaller(
    Dialect dialect, Script script, Variables variables, StatementRunner statements, StepBudget budget, Visitor visit)
{
    /// <summary>Whether the text gives arguments their defaults by counting those that came.</summary>
    public bool MayOmitArguments => dialect.CountsArguments && script.Words.Contains("nargin");

    /// <summary>Puts a call's named arguments in their places, and invokes the function.</summary>
    public Value Evaluate(Routine routine, Call call)
    {
        List<Value?> values = [.. call.Arguments.Where(argument => argument is not Option).Select(visit.Invoke)];
        List<string> keys = [.. routine.Definition.Arguments.Select(argument => argument.Name.Text)];
        budget.Spend(keys.Count, call.At);
        values.AddRange(new Value?[Math.Max(0, keys.Count - values.Count)]);
        foreach (Option option in call.Arguments.OfType<Option>())
        {
            // Visiting an option itself refuses it.
            int place = keys.IndexOf(option.Key);
            values[Math.Max(0, place)] = visit(place < 0 ? option : option.Value);
        }

        return Invoke(routine, [.. values], call.At);
    }

    /// <inheritdoc cref="Invoker"/>
    public Value Invoke(Routine routine, Value?[] values, int at)
    {
        Lambda function = routine.Definition;
        if (values.Length > function.Arguments.Count)
        {
            throw new FormulaException(
                at, Invariant($"this function has {function.Arguments.Count} arguments, not {values.Length}"));
        }

        Frame caller = variables.Enter(routine.Outer);
        budget.Descend(function.At);
        Bind(function.Arguments, values, at);
        Value result = statements.RunBody(function.Body, function.Output);
        budget.Ascend();
        variables.ReturnTo(caller);
        return result;
    }

    private void Bind(IReadOnlyList<Argument> arguments, Value?[] values, int at)
    {
        for (int i = 0; i < arguments.Count; i++)
        {
            (Name name, Node? usual, bool isDouble) = arguments[i];
            if ((values.ElementAtOrDefault(i) ?? (usual is null ? null : visit(usual))) is { } value)
                variables.Set(name.Text, isDouble ? value.AsDouble() : value);
            else if (!MayOmitArguments)
                throw new FormulaException(at, $"this function needs a value for '{name.Text}'");
        }

        if (MayOmitArguments)
            variables.Set("nargin", new Scalar(values.TakeWhile(value => value is not null).Count()));
    }
}
