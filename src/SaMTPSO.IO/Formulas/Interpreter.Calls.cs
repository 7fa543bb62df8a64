using SaMTPSO.Problems.Programs;

namespace SaMTPSO.IO.Formulas;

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
        if (_notation.HasRival && Notation.IsHint(name.Text))
            throw new FormulaException(call.At, $"{name.Text} belongs to another dialect");

        bool isFunction = name.Text is "-" || Functions.Has(name.Lower);
        if (isFunction && !(variable is Vector && Dialect == Dialect.Matlab))
            return ApplyBuiltIn(Functions.Ours(name.Lower), call);
        if (call.Arguments.Count == 0 && IsConstant(name.Lower))
            return new Scalar(Constants[name.Lower]);

        Vector? vector = name.IsBuiltIn ? null : AsVector(name);
        if (Dialect == Dialect.Own && call.Arguments is [var factor and not Colons] && (vector is null || !IsIndex(factor)))
            return Multiply(call, factor);
        if (vector is not null && Dialect is Dialect.Own or Dialect.Matlab or Dialect.Excel)
            return Index(vector, call.Arguments, 1, name.Text, call.At);
        if (vector is not null || Defined(name) is not null)
            throw new FormulaException(call.At, $"write {name.Text}[i], in square brackets, or * to multiply");
        throw NotAFunction(name);
    }

    private static FormulaException NotAFunction(Name name) =>
        new(name.At, $"'{name.Text}' is not a function; {Advice(name.Lower, Functions.Names)}");

    /// <summary>x(i + 1) is an index, but x(1 − x) a product.</summary>
    private bool IsIndex(Node node) => Visit(node) is Scalar { Operand.IsConstant: true };

    private Value Multiply(Call call, Node factor)
    {
        Value left = Defined(call.Function) ?? BuiltIn(call.Function) ?? Subscripted(call.Function) ?? throw NotAFunction(call.Function);
        if (call.IsRaised)
            throw new FormulaException(factor.At, "write * before this bracket, to show what the power applies to");
        return Operate("*", left, Visit(factor), call.At);
    }

    private Value ApplyBuiltIn(string function, Call call)
    {
        int at = call.At;
        IReadOnlyList<Node> arguments = call.Arguments;
        NoteCapitals(call.Function.Text);
        switch (function, arguments.Count)
        {
            case ("sum" or "prod", 4) when Dialect == Dialect.Own || (arguments[0] is Name counter && IsNew(counter)):
                return Loop(function, call);
            case ("if", 3):
                return If(arguments[0], arguments[1], arguments[2]);
            case ("if", 2) when Dialect == Dialect.Excel:
                return If(arguments[0], arguments[1], new Number(at, 0));
            case ("if", _):
                throw new FormulaException(at, "write if(condition, then, else)");
        }

        Value[] values = [.. arguments.Where(argument => argument is not Option).Select(Visit)];
        Dictionary<string, Option> options = [];
        foreach (Option option in arguments.OfType<Option>().Where(option => option.Key != "dtype"))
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

    private void NoteCapitals(string function)
    {
        CalledInCapitals |= function.Length > 1 && !function.AsSpan().ContainsAnyInRange('a', 'z');
        if (!_notation.IsStated && Dialect == Dialect.Own && function is "LOG" or "ATAN2")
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
        bool isExcel = Dialect == Dialect.Excel;
        switch (function, values)
        {
            case ("log", [var x]) when isExcel:
                return OfNumbers("log10", name, [x]);
            case ("log", [var x, var radix]) when Dialect is not (Dialect.Own or Dialect.Matlab):
                return Operate("./", OfNumbers("ln", name, [x])!, OfNumbers("ln", name, [radix])!, at);
            case ("atan2", [var x, var y]) when isExcel:
                return Operate(function, y, x, at);
            case ("round", [var x]) when isExcel || Dialect == Dialect.Matlab || (Dialect == Dialect.CSharp && name.Text == "round"):
                return Map(x, at, item => new Scalar(_math.RoundAway(item.Operand)));
            case ("round", [var x, var digits]) when Dialect != Dialect.Own:
                Value scale = Operate("^", new Scalar(10), digits, at);
                return Operate("./", OfNumbers(function, name, [Operate(".*", x, scale, at)])!, scale, at);
            case ("int", [var x]):
                return Map(x, at, item => isExcel
                    ? new Scalar(Arithmetic.OfOne["floor"](_math, item.Operand))
                    : new Scalar(item.IsInteger ? item.Operand : _math.Truncate(item.Operand), IsInteger: true));
            case ("double", [var x]):
                return x is Routine ? x : Map(x, at, item => new Scalar(item.Operand));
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
        if (call.Arguments[0] is not Name counter || counter.Lower is "n" or "x" or "y" or "pi" or "π" or "tau" or "e" or "inf" or "nan"
            || (_variables.Find(counter.Text) is not null && !call.Function.IsBuiltIn))
        {
            throw new FormulaException(call.Arguments[0].At, $"{function} needs a new name to count with first, such as i or j");
        }

        double first = Whole(call.Arguments[1], "a loop's start"), last = Whole(call.Arguments[2], "a loop's end");
        if (last - first > FormulaCompiler.StepLimit)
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
