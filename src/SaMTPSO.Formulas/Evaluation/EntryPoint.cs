using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;
using SaMTPSO.Formulas.Vocabulary;

namespace SaMTPSO.Formulas.Evaluation;

/// <summary>Finds the formula in a text that may define several functions, and gives it the point.</summary>
internal sealed class EntryPoint(
    Script script,
    UserNames users,
    NameResolver names,
    Coordinates coordinates,
    StatementRunner statements,
    RoutineCaller routines)
{
    private int Dimension => users.Scope.Dimension;

    public Value Evaluate(IReadOnlyList<Node> lines)
    {
        Value value = statements.RunBody(lines, output: null);

        // Helpers and constants may follow the function that they serve.
        if (lines is [_, .., Assignment last] && (value is Routine || IsFixed(value)))
        {
            value = script.Uncalled switch
            {
                [] => value,
                [var only] => names.Resolve(only),
                [var one, var other, ..] => throw new FormulaException(last.At,
                    $"either {one.Text} or {other.Text} could be the formula; add a last line with the name of one"),
            };
        }

        return value is Routine main ? routines.Invoke(main, ArgumentsOf(main.Definition), main.Definition.At) : value;
    }

    private static bool IsFixed(Value value) => value switch
    {
        Vector vector => vector.Items.All(IsFixed),
        _ => value is Scalar { Operand.IsConstant: true },
    };

    private static bool IsLength(Name name) => name.Lower is "n" or "dim" or "nx" or "len" or "size";

    /// <summary>
    /// An argument that has one of the user's names is that. The others are the point, or its coordinates in order.
    /// </summary>
    private Value?[] ArgumentsOf(Lambda main)
    {
        IReadOnlyList<Argument> arguments = main.Arguments;
        Value?[] values = [.. arguments.Select(argument => UsersValue(argument.Name))];
        int[] open = [.. Enumerable.Range(0, values.Length).Where(IsOpen)];
        if (open.Length == 0)
            return values;
        if (values.Any(value => value is Scalar { Operand: { IsConstant: false } input } && input.Row < Dimension))
            throw names.Unknown(arguments[open[0]].Name);

        foreach ((int place, Value value) in open.Zip(PointFor([.. open.Select(i => arguments[i].Name)], main.At)))
            values[place] = value;
        return values;

        bool IsOpen(int i) => values[i] is null && arguments[i].Default is null;
    }

    /// <summary>The point in the form that these arguments ask for.</summary>
    private Value[] PointFor(Name[] arguments, int at)
    {
        if (routines.MayOmitArguments || arguments.Length == 1)
            return [coordinates.Point(at)];
        if (arguments is [_, var second] && IsLength(second))
            return [coordinates.Point(at), new Scalar(Dimension, IsInteger: true)];
        if (arguments.Length == Dimension)
            return coordinates.Spread();

        string counts = Invariant(
            $"this function takes {arguments.Length} arguments, but the dimension is {Dimension}");
        throw new FormulaException(
            at, $"{counts}; give it one vector or an argument for each coordinate, and put the rest under [constants]");
    }

    private Value? UsersValue(Name name) =>
        users.HasExactly(name.Text) || (name.Lower != "x" && users.Has(name)) ? names.Defined.FindUsers(name) : null;
}
