using SaMTPSO.Problems;
using SaMTPSO.Problems.Programs;
using static System.FormattableString;

namespace SaMTPSO.IO.Formulas;

/// <summary>
/// Turns formulas into vector programs. Sums and products are unrolled, so every index is known here, every mistake is found
/// before the run, and the program has no loops. One compiler's formulas share one limit on their size.
/// </summary>
internal sealed class FormulaCompiler
{
    /// <summary>On the pieces visited and the instructions made, with every loop unrolled.</summary>
    public const int StepLimit = 1_000_000;

    private const int QuoteReach = 24;

    private static readonly Dictionary<string, double> Constants = new() { ["pi"] = Math.PI, ["π"] = Math.PI, ["tau"] = Math.Tau, ["e"] = Math.E, ["inf"] = double.PositiveInfinity, ["nan"] = double.NaN };
    private static readonly string[] Functions = [.. Arithmetic.OfOne.Keys.Concat(Arithmetic.OfTwo.Keys).Where(name => char.IsLetter(name[0]) && name is not ("and" or "or")), "if", "sum", "prod"];

    private readonly Dictionary<string, double> _counters = [];
    private ProgramBuilder _code = new(0);
    private Arithmetic _math = null!;
    private int _dimension, _steps;

    public ProgramObjective Compile(string text, Transform transform)
    {
        (_code, _dimension) = (new ProgramBuilder(transform.Rows), transform.Dimension);
        _math = new Arithmetic(_code);
        _counters.Clear();
        try
        {
            Operand result = Visit(FormulaParser.Parse(text));
            _steps += _code.Count;
            return new ProgramObjective(text, _code.Build(result), transform);
        }
        catch (FormulaException mistake)
        {
            int at = Math.Min(mistake.At, text.Length), lineStart = text.AsSpan(0, at).LastIndexOf('\n') + 1, line = text.AsSpan(0, at).Count('\n') + 1;
            string near = $"{text[Math.Max(lineStart, at - QuoteReach)..at]}»{text[at..Math.Min(text.Length, at + QuoteReach)].Split('\n')[0]}";
            throw new InvalidInputException(Invariant($"in the formula at {(line > 1 ? $"its line {line}, " : "")}column {at - lineStart + 1} ({near.Trim()}): {mistake.Message.TrimEnd('.')}{(mistake.Message.EndsWith('?') ? "" : ".")}"));
        }
    }

    private static FormulaException TooLong(Node node) =>
        new(node.At, Invariant($"with its loops written out, a problem's formulas take at most {StepLimit:N0} steps; use fewer terms, or a command"));

    private Operand Visit(Node node)
    {
        if (++_steps + _code.Count > StepLimit)
            throw TooLong(node);
        switch (node)
        {
            case Number number:
                return number.Value;
            case Name name:
                return Resolve(name);
            case Coordinate coordinate:
                return Input(Whole(coordinate.Index, "an index"), coordinate.At);
            case Chain chain:
                Operand result = Visit(chain.First);
                for (int i = 0; i < chain.Rest.Count; i++)
                    result = Arithmetic.OfTwo[chain.Rest[i].Operator](_math, result, Visit(chain.Rest[i].Operand));
                return result;
            default:
                return Apply((Call)node);
        }
    }

    private Operand Resolve(Name name) => name.Text switch
    {
        var text when _counters.TryGetValue(text, out double value) || Constants.TryGetValue(text, out value) => value,
        "n" => _dimension,
        "x" when _dimension <= 2 => Input(1, name.At),
        "y" when _dimension == 2 => Input(2, name.At),
        "x" or "y" => throw new FormulaException(name.At, Invariant($"x and y alone are for two dimensions; write x[1] to x[{_dimension}]")),
        ['x', .. var digits] when digits.Length is > 0 and < 9 && digits.All(char.IsAsciiDigit) => Input(new Typed(digits, "").Int32(), name.At),
        var text when Functions.Contains(text) => throw new FormulaException(name.At, $"{text} needs its arguments in brackets"),
        var text => throw new FormulaException(name.At, $"'{text}' is not known; {Spelling.Advice(text, [.. _counters.Keys, "x", "n", "pi", "e"])}"),
    };

    private Operand Input(double index, int at) => index >= 1 && index <= _dimension
        ? ProgramBuilder.Input((int)index - 1)
        : throw new FormulaException(at, Invariant($"there is no x[{index}]: coordinates run from x[1] to x[{_dimension}]"));

    private double Whole(Node node, string what) => Visit(node) switch
    {
        { IsConstant: false } => throw new FormulaException(node.At, $"{what} cannot depend on x"),
        { Constant: var value } when double.IsInteger(value) => value,
        { Constant: var value } => throw new FormulaException(node.At, Invariant($"{what} must be a whole number, not {value}; use floor")),
    };

    private Operand Apply(Call call)
    {
        IReadOnlyList<Node> arguments = call.Arguments;
        switch (call.Function, arguments.Count)
        {
            case ("sum" or "prod", 4):
                return Loop(call);

            // A condition that is already known hides the other branch, so it may guard an index.
            case ("if", 3):
                Operand condition = Visit(arguments[0]);
                return condition.IsConstant ? Visit(arguments[Math.Abs(condition.Constant) > 0 ? 1 : 2]) : _math.Do(Operation.Select, condition, Visit(arguments[1]), Visit(arguments[2]));
            case (var name, 1) when Arithmetic.OfOne.TryGetValue(name, out Func<Arithmetic, Operand, Operand>? function):
                return function(_math, Visit(arguments[0]));
            case ("min" or "max", > 2) or (_, 2) when Functions.Contains(call.Function) && Arithmetic.OfTwo.TryGetValue(call.Function, out Func<Arithmetic, Operand, Operand, Operand>? function):
                return arguments.Skip(1).Aggregate(Visit(arguments[0]), (result, next) => function(_math, result, Visit(next)));
        }

        throw new FormulaException(call.At, call.Function switch
        {
            "sum" or "prod" => $"write {call.Function}(i, first, last, term)",
            "if" => "write if(condition, then, else)",
            "x" => "write x[i], in square brackets, or * to multiply",
            var name when Functions.Contains(name) => $"{name} takes {(Arithmetic.OfOne.ContainsKey(name) ? "one argument; decimals take a point" : "two arguments")}",
            var name => $"'{name}' is not a function; {Spelling.Advice(name, Functions)}",
        });
    }

    private Operand Loop(Call call)
    {
        if (call.Arguments[0] is not Name { Text: var counter } || counter is "n" or "x" or "y" || Constants.ContainsKey(counter) || _counters.ContainsKey(counter))
            throw new FormulaException(call.Arguments[0].At, $"{call.Function} needs a new name to count with first, such as i or j");
        (double first, double last) = (Whole(call.Arguments[1], "a loop's start"), Whole(call.Arguments[2], "a loop's end"));
        if (last - first > StepLimit)
            throw TooLong(call.Arguments[2]);

        Operand result = call.Function == "sum" ? 0 : 1;
        for (int i = 0; i <= last - first; i++)
        {
            _counters[counter] = first + i;
            Operand term = Visit(call.Arguments[3]);
            result = i == 0 ? term : _math.Do(call.Function == "sum" ? Operation.Add : Operation.Multiply, result, term);
        }

        _counters.Remove(counter);
        return result;
    }
}
