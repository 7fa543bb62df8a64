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

    /// <summary>A function as a value. Its defaults, or all of it, may see the variables as they are now.</summary>
    public Routine Define(Lambda function)
    {
        Frame here = variables.Current;
        bool captures = dialect.LambdasCaptureValues && function.Output is null;
        if (!captures && function.Arguments.All(argument => argument.Default is null))
            return new Routine(function, here);
        budget.Spend(here.Own.Count, function.At);
        Frame now = here.Snapshot(here);
        return captures ? new Routine(function, now) : new Routine(function, here) { AtDefinition = now };
    }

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
        Bind(routine, values, at);
        Value result = statements.RunBody(function.Body, function.Output);
        budget.Ascend();
        variables.ReturnTo(caller);
        return result;
    }

    private Value Default(Routine routine, Node usual)
    {
        budget.Spend(routine.AtDefinition!.Own.Count, usual.At);
        Frame call = variables.Enter(routine.AtDefinition.Snapshot(variables.Current));
        Value value = visit(usual);
        variables.ReturnTo(call);
        return value;
    }

    private void Bind(Routine routine, Value?[] values, int at)
    {
        IReadOnlyList<Argument> arguments = routine.Definition.Arguments;
        for (int i = 0; i < arguments.Count; i++)
        {
            (Name name, Node? usual, bool isDouble) = arguments[i];
            if ((values.ElementAtOrDefault(i) ?? (usual is null ? null : Default(routine, usual))) is { } value)
                variables.Set(name.Text, isDouble ? value.AsDouble() : value);
            else if (!MayOmitArguments)
                throw new FormulaException(at, $"this function needs a value for '{name.Text}'");
        }

        if (MayOmitArguments)
            variables.Set("nargin", new Scalar(values.TakeWhile(value => value is not null).Count()));
    }
}
