using SaMTPSO.Formulas.Library;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;
using SaMTPSO.Formulas.Vocabulary;

namespace SaMTPSO.Formulas.Evaluation;

/// <summary>
/// Calls built-in functions. Loops and conditions decide which of their arguments are worked out. The others are in the
/// library, which is given only values.
/// </summary>
internal sealed class BuiltInCaller(
    Notation notation,
    Variables variables,
    DefinedNames defined,
    BuiltInLibrary library,
    CountedLoops loops,
    Vectors vectors,
    Operators operators,
    RunNotes notes,
    Visitor visit)
{
    private Dialect Dialect => notation.Dialect;

    public Value Evaluate(Call call)
    {
        string function = Functions.Ours(call.Function.Lower);
        NoteCapitals(call.Function.Text);
        switch (function, call.Arguments)
        {
            case ("sum" or "prod", [var counter, _, _, _]) when Dialect.SumsAreLoops || loops.IsNewName(counter):
                return loops.Unroll(function, call);
            case ("if", [var condition, var then, var otherwise])
                when Dialect.HasTypedArrays && call.Function.Lower == "where":
                // numpy's takes its size from all three, even if the condition is known.
                return operators.Choose(visit(condition), visit(then), visit(otherwise), condition.At);
            case ("if", [var condition, var then, var otherwise]):
                return If(condition, then, otherwise);
            case ("if", [var condition, var then]) when Dialect.ElseIsOptional:
                return If(condition, then, new Number(call.At, 0));
            case ("if", [var source, var filter]) when Dialect.HasLinq && visit(filter) is Routine test:
                // LINQ's Where has the name of numpy's where, which is our if.
                Value all = visit(source);
                return new Subset(all, library.Iterations.Select(all, test, call.At));
            case ("if", _):
                throw new FormulaException(call.At, "write if(condition, then, else)");
            case ("size", [_, Number { Value: 1 }]) when notation.IsDefault:
                notes.Warn("size(v, 1) is read as a vector's length, but in MATLAB a row has the size 1 there; "
                    + "write numel(v), or set dialect = \"matlab\".");
                return FromLibrary(function, call);
            default:
                return FromLibrary(function, call);
        }
    }

    private static bool AsksForDoubles(Option option) =>
        option is { Key: "dtype", Value: Name { Text: "float" or "float64" or "float32" or "double" } };

    /// <summary>A condition that is already known hides the other branch, so it may guard an index.</summary>
    private Value If(Node test, Node then, Node otherwise)
    {
        Value condition = visit(test);
        if (condition is Scalar { Operand.IsConstant: true } known)
            return visit(operators.Numbers.Holds(known) ? then : otherwise);
        if (condition is Vector { IsList: true } && Dialect.PlusJoinsLists)
            throw new FormulaException(test.At, "a list is no condition here; write len(…) > 0");
        return operators.Merge(condition, visit(then), visit(otherwise), test.At);
    }

    private Value FromLibrary(string function, Call call)
    {
        List<Value> values = [];
        Dictionary<string, Option> options = [];
        foreach (Node argument in call.Arguments)
        {
            if (argument is not Option option)
                values.Add(function == "map" ? VisitMapped(argument) : visit(argument));
            else if (!AsksForDoubles(option))
                options[option.Key] = option;
        }

        Value result = library.Apply(new BuiltInCall(function, call.Function, [.. values], TakeOption));
        if (call.Arguments.OfType<Option>().Any(AsksForDoubles) && result is not Routine)
            result = AsDoubles(result, call.At);

        // Visiting an option itself refuses it.
        return options.Count == 0 ? result : visit(options.Values.First());

        Value? TakeOption(string key) => options.Remove(key, out Option? option) ? visit(option.Value) : null;
    }

    /// <summary>An array that holds doubles already is not copied for that.</summary>
    private Value AsDoubles(Value array, int at) => array.MayHoldIntegers() ? vectors.AsDoubles(array, at) : array;

    /// <summary>In map(abs, x), a function's name stands alone.</summary>
    private Value VisitMapped(Node node)
    {
        if (node is not Name name || !Functions.TakesOneNumber(name.Lower) || defined.Find(name) is not null)
            return visit(node);
        var item = new Name(node.At, "item");
        return new Routine(new Lambda(node.At, [new Argument(item)], [new Call(name, [item])]), variables.Current);
    }

    private void NoteCapitals(string function)
    {
        notes.CalledInCapitals |= function.Length > 1 && !function.AsSpan().ContainsAnyInRange('a', 'z');
        if (notation.Grounds != Grounds.Assumed || function is not ("LOG" or "ATAN2"))
            return;
        string doubt = function == "LOG"
            ? "LOG is read as the natural logarithm, but Excel means base 10; write ln or log10"
            : "ATAN2 is read as atan2(y, x), but Excel takes x first; write it in lower case";
        notes.Warn($"{doubt}, or set dialect = \"excel\".");
    }
}
