using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;

namespace SaMTPSO.Formulas.Evaluation;

/// <summary>
/// Runs lines, with their branches, loops and returns. Both sides of an unknown branch run, and their results are
/// merged.
/// </summary>
internal sealed class StatementRunner(
    Variables variables,
    NameResolver names,
    Assigner assigner,
    Operators operators,
    FixedNumbers known,
    StepBudget budget,
    Visitor visit)
{
    /// <summary>The value of a function's lines, or of a text's: what they return, or else their last.</summary>
    /// <param name="statements">The lines.</param>
    /// <param name="output">The variable that holds the value at the end, if the function names one.</param>
    public Value RunBody(IReadOnlyList<Node> statements, Name? output)
    {
        var exits = new Exits(output);
        Node? last = statements.Count > 0 ? statements[^1] : null;
        bool endsInValue = output is null
            && last is not (null or Assignment or Return or Branch or ForEach or While or Raise);
        Value result;
        if (Run(endsInValue ? statements.SkipLast(1) : statements, Scalar.Always, exits))
            result = exits.Taken.Pop().Value;
        else if (output is not null)
            result = Output(output);
        else
            result = endsInValue ? visit(last!) : DefinedBy(last);

        // From the last return to the first, so that the first that is reached wins.
        foreach ((Value reached, Value value) in exits.Taken)
            result = operators.Merge(reached, value, result, last!.At);
        return result;
    }

    public void RunDefinitions(IEnumerable<Node> statements)
    {
        var exits = new Exits(null);
        foreach (Node statement in statements)
        {
            Run([statement], Scalar.Always, exits);
            if (exits.Taken.Count > 0)
                throw new FormulaException(statement.At, "return belongs in a function");
        }
    }

    private Value DefinedBy(Node? last) => last switch
    {
        Assignment { Target: Name name } => names.Resolve(name),
        Assignment { Target: Call call } when variables.Find(call.Function.Text) is Routine defined => defined,
        _ => throw new FormulaException(
            last?.At ?? 0, "the formula has no value after this; end it with the value, or with return"),
    };

    private Value Output(Name output) =>
        variables.Current.Own.GetValueOrDefault(output.Text)
        ?? throw new FormulaException(output.At, $"'{output.Text}' is not set on every path");

    /// <summary>Runs lines that are reached where a condition holds. True if every path through them returns.</summary>
    private bool Run(IEnumerable<Node> statements, Value reached, Exits exits)
    {
        foreach (Node statement in statements)
        {
            budget.Spend(1, statement.At);
            budget.Descend(statement.At);
            bool returns = Step(statement, reached, exits);
            budget.Ascend();
            if (returns)
                return true;
        }

        return false;
    }

    private bool Step(Node statement, Value reached, Exits exits)
    {
        switch (statement)
        {
            case Assignment { Target: Call heading } definition when assigner.DefinesFunction(heading):
                Define(heading, definition.Value);
                return false;
            case Assignment assignment:
                assigner.Run(assignment);
                return false;
            case Call { Function.Text: "append", Arguments: [Name list, var item] }:
                assigner.Append(list, item);
                return false;
            case Return exit:
                Name output = exits.Output ?? new Name(exit.At, "the value");
                exits.Taken.Push((reached, exit.Value is null ? Output(output) : visit(exit.Value)));
                return true;
            case Branch branch:
                return Fork(branch, reached, exits);
            case ForEach loop:
                return Repeat(loop, reached, exits);
            case While loop:
                return Repeat(loop, reached, exits);
            case Raise:
                throw new FormulaException(
                    statement.At, "a formula cannot raise an error, and this one may be reached; return inf instead");
            default:
                throw new FormulaException(statement.At,
                    "this value is never used; name it, as in a = …, or join it to the next with an operator");
        }
    }

    private void Define(Call heading, Node value)
    {
        Argument[] arguments = [.. heading.Arguments.Select(argument => new Argument((Name)argument))];
        budget.Spend(arguments.Length, heading.At);
        assigner.Assign(heading.Function, new Routine(new Lambda(heading.At, arguments, [value]), variables.Current));
    }

    private bool Repeat(ForEach loop, Value reached, Exits exits)
    {
        foreach (Value _ in assigner.AssignEach(loop.Target, visit(loop.Source), loop.Source.At))
        {
            if (Run(loop.Body, reached, exits))
                return true;
        }

        return false;
    }

    private bool Repeat(While loop, Value reached, Exits exits)
    {
        while (Math.Abs(known.Real(visit(loop.Condition), loop.Condition.At, "a loop's end")) > 0)
        {
            if (Run(loop.Body, reached, exits))
                return true;
        }

        return false;
    }

    private bool Fork(Branch branch, Value reached, Exits exits)
    {
        int at = branch.At;
        Value test = visit(branch.Condition);
        if (Grids.CountOf(test) != 1)
            throw new FormulaException(branch.Condition.At, "if needs one condition; write all(…) or any(…)");
        Scalar condition = test.AsScalar(branch.Condition.At);
        if (condition.Operand.IsConstant)
            return Run(operators.Numbers.Holds(condition) ? branch.Then : branch.Else, reached, exits);

        Frame frame = variables.Current;
        budget.Spend(frame.Own.Count, at);
        Dictionary<string, Value> before = new(frame.Own);
        bool thenReturns = Run(branch.Then, operators.Choose(condition, reached, new Scalar(0), at), exits);
        Dictionary<string, Value> then = frame.Own;
        frame.Own = before;
        bool elseReturns = Run(branch.Else, operators.Choose(condition, new Scalar(0), reached, at), exits);
        if (!thenReturns && !elseReturns)
            Merge(condition, then, frame.Own, at);
        else if (!thenReturns)
            frame.Own = then;
        return thenReturns && elseReturns;
    }

    /// <summary>
    /// A name that one side leaves alone may still mean a parameter there. If it means nothing, it is forgotten.
    /// </summary>
    private void Merge(Scalar condition, Dictionary<string, Value> then, Dictionary<string, Value> otherwise, int at)
    {
        variables.Current.Own = [];
        foreach (string name in then.Keys.Union(otherwise.Keys))
        {
            Value? a = then.GetValueOrDefault(name) ?? names.FindUnset(name, at);
            Value? b = otherwise.GetValueOrDefault(name) ?? names.FindUnset(name, at);
            if (a is not null && b is not null)
                variables.Set(name, ReferenceEquals(a, b) ? a : operators.Merge(condition, a, b, at));
        }
    }

    /// <summary>
    /// The returns that a function has passed so far, each with the condition under which it is reached.
    /// </summary>
    private sealed record Exits(Name? Output)
    {
        public Stack<(Value Reached, Value Value)> Taken { get; } = [];
    }
}
