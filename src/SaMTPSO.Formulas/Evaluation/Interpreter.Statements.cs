using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;
using SaMTPSO.Formulas.Vocabulary;
using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Formulas.Evaluation;

/// <summary>
/// This part runs lines and the text's own functions. Both sides of an unknown branch run, and their results are
/// merged.
/// </summary>
internal sealed partial class Interpreter
{
    private static readonly Scalar Always = new(1);

    /// <summary>Whether the formula's arguments took a coordinate each, so that none of them is a vector.</summary>
    private bool _spreadPoint;

    /// <summary>The value of a text: its last line, with the point for arguments if that is a function.</summary>
    public Value Evaluate(IReadOnlyList<Node> statements)
    {
        Value value = Body(statements, null);

        // Helpers and constants may follow the function that they serve.
        if (statements is [_, .., Assignment last] && (value is Routine || IsFixed(value)))
        {
            value = _script.Uncalled switch
            {
                [] => value,
                [var only] => Resolve(only),
                var several => throw new FormulaException(
                    last.At, $"either {several[0].Text} or {several[1].Text} could be the formula; add a last line with the name of one"),
            };
        }

        return value is Routine main ? Invoke(main, ArgumentsOf(main.Definition), main.Definition.At) : value;
    }

    private static bool IsFixed(Value value) => value switch
    {
        Vector vector => vector.Items.All(IsFixed),
        _ => value is Scalar { Operand.IsConstant: true },
    };

    /// <summary>Runs the lines that come before a fit.</summary>
    public void Prepare(IEnumerable<Node> statements)
    {
        var exits = new Exits(null);
        foreach (Node statement in statements)
        {
            Run([statement], Always, exits);
            if (exits.Taken.Count > 0)
                throw new FormulaException(statement.At, "return belongs in a function");
        }
    }

    /// <summary>
    /// An argument that has one of the user's names is that. The others are the point, or its coordinates in order.
    /// </summary>
    private Value?[] ArgumentsOf(Lambda main)
    {
        Value?[] values = [.. main.Arguments.Select(argument => Users(argument.Name))];
        int[] open = [.. Enumerable.Range(0, values.Length).Where(i => values[i] is null && main.Arguments[i].Default is null)];
        bool namesCoordinates = values.OfType<Scalar>().Any(value => !value.Operand.IsConstant && value.Operand.Row < Scope.Dimension);
        if (open.Length == 0)
            return values;
        if (namesCoordinates)
            throw Unknown(main.Arguments[open[0]].Name);

        if (MayOmitArguments)
        {
            values[open[0]] = Point(main.At);
        }
        else if (open.Length == 1 || (open.Length == 2 && IsLength(main.Arguments[open[1]].Name)))
        {
            values[open[^1]] = new Scalar(Scope.Dimension, IsInteger: true);
            values[open[0]] = Point(main.At);
        }
        else if (open.Length == Scope.Dimension)
        {
            _spreadPoint = true;
            for (int d = 0; d < open.Length; d++)
                values[open[d]] = new Scalar(ProgramBuilder.Input(d));
        }
        else
        {
            string counts = Invariant($"this function takes {open.Length} arguments, but the dimension is {Scope.Dimension}");
            throw new FormulaException(
                main.At, $"{counts}; give it one vector or an argument for each coordinate, and put the rest under [constants]");
        }

        return values;

        static bool IsLength(Name name) => name.Lower is "n" or "dim" or "nx" or "len" or "size";

        Value? Users(Name name) => _names.HasExactly(name.Text) || (name.Lower != "x" && _names.Has(name))
            ? new Scalar(_names.ValueOf(_names.Find(name)!))
            : null;
    }

    /// <summary>MATLAB gives arguments their defaults by counting those that came.</summary>
    private bool MayOmitArguments => Dialect == Dialects.Matlab && _script.Words.Contains("nargin");

    private Value Invoke(Routine routine, Call call)
    {
        List<Value?> values = [.. call.Arguments.Where(argument => argument is not Option).Select(Visit)];
        List<string> keys = [.. routine.Definition.Arguments.Select(argument => argument.Name.Text)];
        Spend(keys.Count, call.At);
        values.AddRange(new Value?[Math.Max(0, keys.Count - values.Count)]);
        foreach (Option option in call.Arguments.OfType<Option>())
        {
            int place = keys.IndexOf(option.Key);
            values[Math.Max(0, place)] = Visit(place < 0 ? option : option.Value);
        }

        return Invoke(routine, [.. values], call.At);
    }

    private Value Invoke(Routine routine, Value?[] values, int at)
    {
        IReadOnlyList<Argument> arguments = routine.Definition.Arguments;
        if (values.Length > arguments.Count)
        {
            throw new FormulaException(
                at, Invariant($"this function has {arguments.Count} arguments, not {values.Length}"));
        }

        Variables caller = _variables;
        _variables = new Variables(routine.Outer);
        Descend(routine.Definition);
        for (int i = 0; i < arguments.Count; i++)
        {
            (Name name, Node? usual, bool isDouble) = arguments[i];
            if ((values.ElementAtOrDefault(i) ?? (usual is null ? null : Visit(usual))) is { } value)
                _variables.Own[name.Text] = isDouble ? AsDouble(value) : value;
            else if (!MayOmitArguments)
                throw new FormulaException(at, $"this function needs a value for '{name.Text}'");
        }

        if (MayOmitArguments)
            _variables.Own["nargin"] = new Scalar(values.TakeWhile(value => value is not null).Count());
        Value result = Body(routine.Definition.Body, routine.Definition.Output);
        _depth--;
        _variables = caller;
        return result;
    }

    private static Value AsDouble(Value value) => value is Scalar scalar ? scalar with { IsInteger = false } : value;

    private Value Body(IReadOnlyList<Node> statements, Name? output)
    {
        var exits = new Exits(output);
        Node? last = statements.Count > 0 ? statements[^1] : null;
        bool endsInValue = output is null && last is not (null or Assignment or Return or Branch or ForEach or While or Raise);
        Value result;
        if (Run(endsInValue ? statements.SkipLast(1) : statements, Always, exits))
        {
            result = exits.Taken[^1].Value;
            exits.Taken.RemoveAt(exits.Taken.Count - 1);
        }
        else if (output is not null)
        {
            result = Output(output);
        }
        else
        {
            result = last switch
            {
                _ when endsInValue => Visit(last!),
                Assignment { Target: Name name } => Resolve(name),
                Assignment { Target: Call call } when _variables.Find(call.Function.Text) is Routine defined => defined,
                _ => throw new FormulaException(
                    last?.At ?? 0, "the formula has no value after this; end it with the value, or with return"),
            };
        }

        // The first return that is reached wins.
        for (int i = exits.Taken.Count - 1; i >= 0; i--)
            result = Choose(exits.Taken[i].Condition, exits.Taken[i].Value, result, last!.At);
        return result;
    }

    private Value Output(Name output) =>
        _variables.Own.GetValueOrDefault(output.Text)
        ?? throw new FormulaException(output.At, $"'{output.Text}' is not set on every path");

    /// <summary>Runs lines that are reached where a condition holds. True if every path through them returns.</summary>
    private bool Run(IEnumerable<Node> statements, Value reached, Exits exits)
    {
        foreach (Node statement in statements)
        {
            Spend(1, statement.At);
            Descend(statement);
            bool returns = Step(statement, reached, exits);
            _depth--;
            if (returns)
                return true;
        }

        return false;
    }

    private bool Step(Node statement, Value reached, Exits exits)
    {
        switch (statement)
        {
            case Assignment { Target: Call heading } definition when IsDefinition(heading):
                Argument[] arguments = [.. heading.Arguments.Select(argument => new Argument((Name)argument))];
                Spend(arguments.Length, heading.At);
                Assign(heading.Function, new Routine(new Lambda(heading.At, arguments, [definition.Value]), _variables));
                return false;
            case Assignment assignment:
                Value value = Visit(assignment.Value);
                Assign(assignment.Target, KeepsDouble(assignment) ? AsDouble(value) : value);
                return false;
            case Raise:
                throw new FormulaException(
                    statement.At, "a formula cannot raise an error, and this one may be reached; return inf instead");
            case Return exit:
                Name output = exits.Output ?? new Name(exit.At, "the value");
                exits.Taken.Add((reached, exit.Value is null ? Output(output) : Visit(exit.Value)));
                return true;
            case Branch branch:
                return Fork(branch, reached, exits);
            case ForEach loop:
                foreach (Value item in Items(Visit(loop.Source), loop.Source.At))
                {
                    Assign(loop.Target, item);
                    if (Run(loop.Body, reached, exits))
                        return true;
                }

                return false;
            case While loop:
                while (Math.Abs(Known(Visit(loop.Condition), loop.Condition.At, "a loop's end")) > 0)
                {
                    if (Run(loop.Body, reached, exits))
                        return true;
                }

                return false;
            case Call { Function.Text: "append", Arguments: [Name list, var item] }:
                Assign(list, Make([.. Items(Resolve(list), list.At), Visit(item)], list.At) with { IsList = true });
                return false;
            default:
                throw new FormulaException(
                    statement.At, "this value is never used; name it, as in a = …, or join it to the next with an operator");
        }
    }

    /// <summary>In C, a double stays one when it is given a whole number.</summary>
    private bool KeepsDouble(Assignment assignment) => Dialect == Dialects.CSharp && !assignment.Declares && assignment.Target switch
    {
        Name name => _variables.Find(name.Text) is Scalar { IsInteger: false },
        Element element => Visit(element) is Scalar { IsInteger: false },
        _ => false,
    };

    /// <summary>f(x, y) = … defines a function, unless f is a vector.</summary>
    private bool IsDefinition(Call heading) =>
        heading.Arguments.All(argument => argument is Name name && (Dialect != Dialects.Matlab || _variables.Find(name.Text) is null))
        && _variables.Find(heading.Function.Text) is not Vector && !Functions.TakesOneNumber(heading.Function.Lower);

    private bool Fork(Branch branch, Value reached, Exits exits)
    {
        int at = branch.At;
        Scalar condition = One(Visit(branch.Condition), branch.Condition.At);
        if (condition.Operand.IsConstant)
            return Run(Math.Abs(condition.Operand.Constant) > 0 ? branch.Then : branch.Else, reached, exits);

        Spend(_variables.Own.Count, at);
        Dictionary<string, Value> otherwise = new(_variables.Own);
        bool thenReturns = Run(branch.Then, Choose(condition, reached, new Scalar(0), at), exits);
        Dictionary<string, Value> then = _variables.Own;
        _variables.Own = otherwise;
        bool elseReturns = Run(branch.Else, Choose(condition, new Scalar(0), reached, at), exits);
        otherwise = _variables.Own;
        if (thenReturns || elseReturns)
        {
            _variables.Own = thenReturns ? otherwise : then;
            return thenReturns && elseReturns;
        }

        _variables.Own = [];
        foreach (string name in then.Keys.Union(otherwise.Keys))
        {
            // A name that one side leaves alone may still mean a parameter there. If it means nothing, it is forgotten.
            Value? a = then.GetValueOrDefault(name) ?? Outside(name), b = otherwise.GetValueOrDefault(name) ?? Outside(name);
            if (a is not null && b is not null)
                _variables.Own[name] = ReferenceEquals(a, b) ? a : Choose(condition, a, b, at);
        }

        return false;

        Value? Outside(string name) =>
            _variables.Find(name) ?? (_names.HasExactly(name) ? new Scalar(_names.ValueOf(name)) : Letter(name, at));
    }

    private Value? Letter(string name, int at) =>
        name == "x" || (HasLetters && ReadYOrZ && name is "y" or "z") ? BuiltIn(new Name(at, name)) : null;

    private void Assign(Node target, Value value)
    {
        switch (target)
        {
            case Name { IsBuiltIn: false } name:
                _variables.Own[name.Text] = value;
                break;
            case Listing listing:
                Value[] items = Items(value, target.At);
                if (items.Length != listing.Items.Count)
                {
                    throw new FormulaException(
                        target.At, Invariant($"{items.Length} values cannot be given to {listing.Items.Count} names"));
                }

                for (int i = 0; i < items.Length; i++)
                    Assign(listing.Items[i], items[i]);
                break;
            case Element { Target: Name name, Indices: [var index] }:
                AssignElements(name, index, Dialect.FirstIndex, value);
                break;
            case Call { Arguments: [var index], Function: { IsBuiltIn: false } vector }
                when Dialect == Dialects.Matlab || AsVector(vector) is not null:
                AssignElements(vector, index, 1, value);
                break;
            default:
                throw new FormulaException(
                    target.At, "only a name or an element of a vector can be given a value; write == to compare");
        }
    }

    private void AssignElements(Name name, Node index, int first, Value value)
    {
        int at = name.At;
        Value before = AsVector(name) ?? (Dialect == Dialects.Matlab ? Defined(name) ?? new Vector([]) : Resolve(name));
        List<Value> items = [.. Items(before, at)];

        // MATLAB's vectors grow when an element past their end is set.
        if (Dialect == Dialects.Matlab && index is not Colons)
        {
            _indexedLength = items.Count;
            double missing = Visit(index) is Scalar place ? Whole(place, index.At, "an index") - items.Count : 0;
            _indexedLength = null;
            if (missing > 0)
            {
                Vector gap = Make(missing - 1, at, _ => new Scalar(0));
                _variables.Own[name.Text] = Make([.. items, .. gap.Items, One(value, at)], at);
                return;
            }
        }

        (int[] places, bool isOne, Vector? mask) = Places(index, items.Count, first, name.Text, at);
        for (int i = 0; i < places.Length; i++)
        {
            Value old = items[places[i]];
            if (mask is not null)
                items[i] = Choose(mask.Items[i], Along(Beside(mask, value, at), i, places.Length, at), old, at);
            else if (isOne)
                items[places[i]] = old is Scalar ? One(value, at) : value;
            else
                items[places[i]] = Along(value, i, places.Length, at);
        }

        _variables.Own[name.Text] = Make(items, at) with { IsList = before is Vector { IsList: true } };
    }

    /// <summary>
    /// The returns that a function has passed so far, each with the condition under which it is reached.
    /// </summary>
    private sealed record Exits(Name? Output)
    {
        public List<(Value Condition, Value Value)> Taken { get; } = [];
    }
}
