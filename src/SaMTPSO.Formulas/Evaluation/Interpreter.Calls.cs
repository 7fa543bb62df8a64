using SaMTPSO.Formulas.Emitting;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;
using SaMTPSO.Formulas.Vocabulary;
using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Formulas.Evaluation;

/// <summary>This part decides what name(…) means, and has the functions of numbers.</summary>
internal sealed partial class Interpreter
{
    /// <summary>Whether a function was called in capitals, as a spreadsheet shows it.</summary>
    public bool CalledInCapitals { get; private set; }

    private Value Apply(Call call)
    {
        Name name = call.Function;
        Value? variable = name.IsBuiltIn ? null : _variables.Find(name.Text);
        if (variable is Routine routine)
            return Invoke(routine, call);
        if (_notation.HasRival && NotationDetector.IsHint(name.Text))
            throw new FormulaException(call.At, $"{name.Text} belongs to another dialect");

        bool isFunction = name.Text is "-" || Functions.Has(name.Lower);
        if (isFunction && !(variable is Vector && Dialect == Dialects.Matlab))
            return ApplyBuiltIn(Functions.Ours(name.Lower), call);
        if (call.Arguments.Count == 0 && IsConstant(name.Lower))
            return new Scalar(Constants[name.Lower]);

        if (Factor(call) is { } factor)
            return Multiply(name, factor);
        Vector? vector = name.IsBuiltIn ? null : AsVector(name);
        if (vector is not null && Dialect.RoundIndex != RoundIndex.Never)
            return Index(vector, call.Arguments, 1, name.Text, call.At);
        if (vector is not null)
            throw new FormulaException(call.At, $"write {name.Text}[i], in square brackets, or * to multiply");
        if (Defined(name) is null)
            throw NotAFunction(name);
        UsedVectors = true;
        throw new FormulaException(call.At, $"'{name.Text}' is one number, so it takes no index; write * to multiply");
    }

    private static FormulaException NotAFunction(Name name)
    {
        string advice = Spelling.Advice(name.Lower, Functions.Names);
        if (name.Lower.StartsWith("rand", StringComparison.Ordinal))
            advice = "a formula has no random numbers, but a command can";
        else if (!advice.EndsWith('?'))
            advice = "docs/reference/formulas.md lists those there are, and a command can compute anything else";
        return new FormulaException(name.At, $"'{name.Text}' is not a function; {advice}");
    }

    /// <summary>The bracket, if name(…) is a product as in print: x(1 − x) is one, but x(i + 1) is an index.</summary>
    private Node? Factor(Call call)
    {
        Name name = call.Function;
        if (!Dialect.ReadsPrint || call.Arguments is not [var factor and not Colons] || name.IsBuiltIn)
            return null;
        if (Functions.Has(name.Lower) || _variables.Find(name.Text) is Routine)
            return null;

        // Nobody writes a product as z(1) or z(i), so z may yet turn out to be a vector.
        bool mayBeIndex = AsVector(name) is not null || factor is Number { IsInteger: true }
            || (factor is Name && _variables.Find(name.Text) is Scalar { Operand.IsConstant: false });
        bool isIndex = mayBeIndex && Visit(factor) is Scalar { Operand.IsConstant: true } or Scalar { IsTruth: true } or Vector;
        return isIndex ? null : factor;
    }

    private Value Multiply(Name name, Node factor) =>
        Operate("*", Find(name) ?? throw NotAFunction(name), Visit(factor), name.At);

    private Value ApplyBuiltIn(string function, Call call)
    {
        int at = call.At;
        IReadOnlyList<Node> arguments = call.Arguments;
        NoteCapitals(call.Function.Text);
        switch (function, arguments.Count)
        {
            case ("sum" or "prod", 4) when Dialect.ReadsPrint || (arguments[0] is Name counter && IsNew(counter)):
                return Loop(function, call);
            case ("if", 3):
                return If(arguments[0], arguments[1], arguments[2]);
            case ("if", 2) when Dialect == Dialects.Excel:
                return If(arguments[0], arguments[1], new Number(at, 0));
            case ("if", 2) when Dialect == Dialects.CSharp && Visit(arguments[1]) is Routine test:
                Value all = Visit(arguments[0]);
                return new Subset(all, Select(all, test, at));
            case ("if", _):
                throw new FormulaException(at, "write if(condition, then, else)");
        }

        Func<Node, Value> visit = function == "map" ? VisitMapped : Visit;
        Value[] values = [.. arguments.Where(argument => argument is not Option).Select(visit)];
        Dictionary<string, Option> options = [];
        foreach (Option option in arguments.OfType<Option>().Where(option => !AsksForDoubles(option)))
            options[option.Key] = option;

        Value? result = OfVectors(function, call.Function, values, options) ?? OfNumbers(function, call.Function, values);
        if (result is not null)
            return options.Count == 0 ? result : Visit(options.Values.First());
        throw new FormulaException(at, function switch
        {
            "sum" or "prod" => $"write {function}(vector) or {function}(i, first, last, term)",
            _ when Arithmetic.OfOne.ContainsKey(function) => $"{call.Function.Text} takes one argument; decimals take a point",
            _ when Arithmetic.OfTwo.ContainsKey(function) => $"{call.Function.Text} takes two arguments",
            _ => $"{call.Function.Text} does not take these arguments",
        });
    }

    private static bool AsksForDoubles(Option option) =>
        option is { Key: "dtype", Value: Name { Text: "float" or "float64" or "float32" or "double" } };

    /// <summary>In map(abs, x), a function's name stands alone.</summary>
    private Value VisitMapped(Node node)
    {
        if (node is not Name function || !Functions.TakesOneNumber(function.Lower) || Defined(function) is not null)
            return Visit(node);
        var item = new Name(node.At, "item");
        return new Routine(new Lambda(node.At, [new Argument(item)], [new Call(function, [item])]), _variables);
    }

    private void NoteCapitals(string function)
    {
        CalledInCapitals |= function.Length > 1 && !function.AsSpan().ContainsAnyInRange('a', 'z');
        if (!_notation.IsStated && Dialect.ReadsPrint && function is "LOG" or "ATAN2")
        {
            _warnings.Add(function == "LOG"
                ? "LOG is read as the natural logarithm, but Excel means base 10; write ln or log10, or set dialect = \"excel\"."
                : "ATAN2 is read as atan2(y, x), but Excel takes x first; write it in lower case, or set dialect = \"excel\".");
        }
    }

    private bool IsNew(Name counter) => Defined(counter) is null && Numbered(counter.Lower) is not ("x", _)
        && counter.Lower is not ("n" or "x" or "y") && !IsConstant(counter.Lower);

    /// <summary>Functions of numbers, which go over a vector's elements. Null if the arguments do not fit.</summary>
    private Value? OfNumbers(string function, Name name, Value[] values)
    {
        int at = name.At;
        bool isExcel = Dialect == Dialects.Excel;
        switch (function, values)
        {
            case ("log", [var x]) when isExcel:
                return OfNumbers("log10", name, [x]);
            case ("log", [var x, var radix]) when isExcel || Dialect.FirstIndex == 0:
                return Operate("./", OfNumbers("ln", name, [x])!, OfNumbers("ln", name, [radix])!, at);
            case ("atan2", [var x, var y]) when isExcel:
                return Operate(function, y, x, at);
            case ("round", [var x]) when (Dialect.Halves, name.Text) is (Halves.AwayFromZero, _) or (Halves.AwayInLowerCase, "round"):
                return Map(x, at, item => new Scalar(_math.RoundAway(item.Operand)));
            case ("round", [var x, var digits]) when !Dialect.ReadsPrint || Dialect.FirstIndex == 0:
                Value scale = Operate("^", new Scalar(10), digits, at);
                return Operate("./", OfNumbers(function, name, [Operate(".*", x, scale, at)])!, scale, at);
            case ("int", [var x]):
                return Map(x, at, item => isExcel
                    ? new Scalar(Arithmetic.OfOne["floor"](_math, item.Operand))
                    : new Scalar(item.IsInteger ? item.Operand : _math.Truncate(item.Operand), IsInteger: true));
            case ("double", [var x]):
                return x is Routine ? x : Map(x, at, item => new Scalar(item.Operand));
            case ("not", [var x]):
                return Map(x, at, item => new Scalar(Arithmetic.OfOne[function](_math, item.Operand)) { IsTruth = true });
            case ("iferror", [var x, var otherwise]):
                // A spreadsheet has errors where we have NaN or infinity, and only for those is x − x not 0.
                return Choose(Operate("==", Operate("-", x, x, at), new Scalar(0), at), x, otherwise, at);
            case ("polyval", [Vector coefficients, var x]):
                Value sum = new Scalar(0);
                foreach (Value coefficient in Items(coefficients, at))
                    sum = Operate("+", Operate(".*", sum, x, at), coefficient, at);
                return sum;
            case ("clip", [var x, var lowest, var highest]):
                return Operate("min", Operate("max", x, lowest, at), highest, at);
            case ("minimum" or "maximum", [var a, var b]):
                return Operate(function[..3], a, b, at);
            case ("min" or "max" or "and" or "or", { Length: > 2 }):
                return Reduce(function, values, at);
            case (_, [var x]) when Arithmetic.OfOne.TryGetValue(function, out Func<Arithmetic, Operand, Operand>? ofOne):
                return Map(x, at, item => new Scalar(ofOne(_math, item.Operand), item.IsInteger && function is "-" or "abs"));
            case (_, [var a, var b]) when Arithmetic.OfTwo.ContainsKey(function):
                return Operate(function, a, b, at);
            default:
                return null;
        }
    }

    private Value Loop(string function, Call call)
    {
        if (call.Arguments[0] is not Name counter
            || counter.Lower is "n" or "x" or "y" or "pi" or "π" or "tau" or "e" or "inf" or "nan"
            || (_variables.Find(counter.Text) is not null && !call.Function.IsBuiltIn))
        {
            throw new FormulaException(
                call.Arguments[0].At, $"{function} needs a new name to count with first, such as i or j");
        }

        double first = Whole(call.Arguments[1], "a loop's start"), last = Whole(call.Arguments[2], "a loop's end");
        if (last - first > FormulaLimits.Steps)
            Spend(last - first, call.Arguments[2].At);

        Variables outer = _variables;
        _variables = new Variables(outer);
        Value result = Reduce(function == "sum" ? "+" : ".*", Terms(), call.At);
        _variables = outer;
        return result;

        IEnumerable<Value> Terms()
        {
            for (int i = 0; i <= last - first; i++)
            {
                _variables.Own[counter.Text] = new Scalar(first + i);
                yield return Visit(call.Arguments[3]);
            }
        }
    }
}
