using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;
using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Formulas.Evaluation;

/// <summary>
/// This part has the functions of whole vectors. Each gives null if it is not the one, or the arguments do not fit.
/// </summary>
internal sealed partial class Interpreter
{
    private bool _turnedVector;

    private Value? OfVectors(string function, Name name, Value[] values, Dictionary<string, Option> options) => function switch
    {
        "sum" or "prod" or "mean" or "sumsq" or "min" or "max" or "all" or "any" or "std" or "var" or "norm" =>
            Summarize(function, name, values, options),
        "and" or "or" when values.Length == 1 => Reduce(function, Flatten(values[0], name.At), name.At),
        _ => Create(function, name, values) ?? Measure(function, values, name.At) ?? Rearrange(function, name, values),
    };

    private Value? Summarize(string function, Name name, Value[] values, Dictionary<string, Option> options)
    {
        int at = name.At;
        bool isExtreme = function is "min" or "max";
        if (Dialect == Dialects.Excel && values.Length > 0)
            values = [Make([.. values.SelectMany(value => Flatten(value, at))], at)];
        if (values is [var source, Routine selector])
            values = [SelectAny(source, selector, at)];
        if (isExtreme && values is [var array, Vector { Items: [] }, var dimension])
            values = [array, dimension];
        else if (isExtreme && values.Length > 1 && !(name.IsBuiltIn && Dialect == Dialects.Python))
            return null;
        if (values is [Subset subset])
            return Summary(function, subset, at);
        if (values.Length is 0 or > 2)
            return null;

        // In MATLAB a row with a column makes a matrix, which it then takes two sums to add up.
        if (Dialect == Dialects.Matlab && _turnedVector && values[0] is Scalar { Operand.IsConstant: false } && Scope.Dimension > 1)
        {
            throw new FormulaException(
                at, "a row and a column do not make a matrix here; write two loops over the elements");
        }

        // A second argument is a norm's order, the start of Python's own sum, or else the axis.
        Value? second = values.ElementAtOrDefault(1);
        if (second is not null && ((Dialect.ReadsPrint && function != "norm") || function is "std" or "var"))
            return null;
        if (second is not null && function == "sum" && Dialect == Dialects.Python && !name.IsBuiltIn)
            return Operate("+", second, Reduce("+", Items(values[0], at), at), at);

        Value? setting = function == "norm" ? second ?? Taken("ord") : Taken("ddof");
        Value? axis = Taken("axis") ?? Taken("dim") ?? (function == "norm" ? null : second);
        double? along = axis is null ? null : Whole(axis, at, "an axis");
        if (values[0] is not Vector { Rank: 2 } matrix)
            return Summary(function, Items(values[0], at), setting, at);

        bool isByColumn = Dialect == Dialects.Matlab || (Dialect == Dialects.Python && !name.IsBuiltIn);
        if (function == "norm" && axis is null && (Dialect == Dialects.Matlab || setting is not null))
            throw new FormulaException(at, "a formula has no norms of matrices; use sqrt and sum");
        if (axis is null && !isByColumn)
            return Summary(function, [.. Flatten(matrix, at)], setting, at);
        bool isDown = along is null || along == Dialect.FirstIndex;
        Value[] lines = Items(isDown ? Transpose(matrix, at) : matrix, at);
        return Make(lines.Length, at, i => Summary(function, Items(lines[i], at), setting, at));

        Value? Taken(string key) => options.Remove(key, out Option? option) ? Visit(option.Value) : null;
    }

    private Value Summary(string function, Value[] items, Value? setting, int at)
    {
        switch (function)
        {
            case "mean":
                return Operate("/", Reduce("+", items, at), new Scalar(items.Length), at);
            case "sumsq":
                return Reduce("+", items.Select(item => Operate(".*", item, item, at)), at);
            case "var":
                // numpy divides by n, and the others by n − 1.
                Value mean = Summary("mean", items, null, at), lost = setting ?? new Scalar(Dialect == Dialects.Python ? 0 : 1);
                Value squares = Summary("sumsq", [.. items.Select(item => Operate("-", item, mean, at))], null, at);
                return Operate("/", squares, Operate("-", new Scalar(items.Length), lost, at), at);
            case "std":
                return Operate("^", Summary("var", items, setting, at), new Scalar(0.5), at);
            case "norm":
                return Norm(items, setting is null ? 2 : Known(setting, at, "a norm's order"), at);
            default:
                string symbol = function switch { "sum" => "+", "prod" => ".*", "all" => "and", "any" => "or", _ => function };
                return Reduce(symbol, items, at);
        }
    }

    /// <summary>An element that is not picked is replaced by one that changes nothing.</summary>
    private Value Summary(string function, Subset subset, int at)
    {
        if (function == "mean")
            return Operate("/", Summary("sum", subset, at), Count(subset, at), at);
        double neutral = function switch
        {
            "prod" or "all" => 1,
            "min" => double.PositiveInfinity,
            "max" => double.NegativeInfinity,
            "std" or "var" => throw new FormulaException(
                at, $"{function} needs a whole vector, not what a condition picks"),
            _ => 0,
        };
        return Summary(function, Items(Choose(subset.Mask, subset.All, new Scalar(neutral), at), at), null, at);
    }

    private Value Count(Subset subset, int at) => Summary("sum", subset with { All = new Scalar(1) }, at);

    private Value Norm(Value[] items, double order, int at)
    {
        if (!(order > 0))
            throw new FormulaException(at, "a norm's order must be above 0");
        IEnumerable<Value> sizes = items;
        if (order != 2)
            sizes = items.Select(item => new Scalar(_math.Do(Operation.Abs, One(item, at).Operand)));
        if (double.IsInfinity(order))
            return Reduce("max", sizes, at);
        Value sum = Reduce("+", sizes.Select(size => Operate("^", size, new Scalar(order), at)), at);
        return Operate("^", sum, new Scalar(1 / order), at);
    }

    private Value? Create(string function, Name name, Value[] values)
    {
        int at = name.At;
        switch (function, values.Length)
        {
            case ("range", 2) when Dialect == Dialects.CSharp:
                return Sequence(Number(0), 1, Number(1), at);
            case ("range" or "arange", >= 1 and <= 3) when Dialect != Dialects.Matlab:
                double first = values.Length == 1 ? 0 : Number(0), stop = Number(values.Length == 1 ? 0 : 1);
                double step = values.Length == 3 ? Number(2) : 1;
                return Sequence(first, step, Math.Ceiling((stop - first) / step), at);
            case ("linspace", 3):
                double from = Number(0), to = Number(1), count = Whole(values[2], at, "a length");
                return Make(count, at, i => new Scalar(i == 0 ? from : from + (i * (to - from) / (count - 1))));
            case ("zeros_like" or "ones_like", 1):
                return Map(values[0], at, _ => new Scalar(function == "ones_like" ? 1 : 0));
            case ("zeros" or "ones", 1 or 2):
                double[] sizes = [.. values.SelectMany(value => Flatten(value, at)).Select(size => Whole(size, at, "a length"))];
                if (Dialect == Dialects.Matlab && sizes is [var side])
                    sizes = [side, side];
                return Filled([.. sizes.Where(size => size != 1).DefaultIfEmpty(1)]);
            default:
                return null;
        }

        double Number(int i) => Known(values[i], at, "a range");

        Value? Filled(double[] sizes) => sizes switch
        {
            [var length] => Make(length, at, _ => new Scalar(function == "ones" ? 1 : 0)),
            [var rows, var columns] => Make(rows, at, _ => Filled([columns])!),
            _ => null,
        };
    }

    private Value? Measure(string function, Value[] values, int at)
    {
        if (function is not ("len" or "numel" or "size" or "shape") || values.Length == 0)
            return null;
        if (function is "len" or "numel" && values is [Subset subset])
            return Count(subset, at);

        // A vector has no direction, so it is as long along either axis.
        Value[] items = Items(values[0], at);
        bool isMatrix = values[0].Rank == 2;
        int rows = items.Length, columns = isMatrix ? Items(items[0], at).Length : rows;
        return (function, values.Length) switch
        {
            ("len", 1) => Size(Dialect == Dialects.Matlab ? Math.Max(rows, columns) : rows),
            ("size", 1) when Dialect == Dialects.Matlab => Make([Size(isMatrix ? rows : 1), Size(columns)], at),
            ("size", 2) => Size(Whole(values[1], at, "an axis") == Dialect.FirstIndex ? rows : columns),
            ("numel" or "size", 1) => Size(isMatrix ? rows * (double)columns : rows),
            ("shape", 1) => Make(isMatrix ? [Size(rows), Size(columns)] : [Size(rows)], at),
            _ => null,
        };

        static Scalar Size(double count) => new(count, IsInteger: true);
    }

    private Value? Rearrange(string function, Name name, Value[] values)
    {
        int at = name.At;
        switch (function, values)
        {
            case ("array", [Vector vector]) when name.Lower is "list" or "tuple" or "tolist":
                return vector with { IsList = Dialect == Dialects.Python };
            case ("array", [Vector vector]) when name.Lower is "flatten" or "ravel":
                return Make([.. Flatten(vector, at)], at);
            case ("array", [var value]):
                return value is Vector && name.Lower != "copy" ? Map(value, at, item => item) : value;
            case ("transpose", [var value]):
                UsedVectors = true;
                _turnedVector |= value.Rank == 1;
                return Transpose(value, at);
            case ("dot", [var a, var b]):
                return Dot(a, b, at);
            case ("sumproduct", [_, ..]):
                return Reduce("+", Flatten(Reduce(".*", values, at), at), at);
            case ("sumxmy2", [var a, var b]):
                return Summary("sumsq", [.. Flatten(Operate("-", a, b, at), at)], null, at);
            case ("roll", [Vector { Rank: 1, Items: [_, ..] ring }, var shift]):
                int turn = (int)(Whole(shift, at, "a shift") % ring.Length);
                return Make(ring.Length, at, i => ring[(i - turn + ring.Length) % ring.Length]);
            case ("reduce", [Vector source, .. var seed, Routine step]) when seed.Length + source.Items.Length > 0:
                return seed.Concat(Items(source, at)).Aggregate((result, item) => Invoke(step, [result, item], at));
            case ("reduce", [Routine step, Vector source, .. var seed]):
                return Rearrange(function, name, [source, .. seed, step]);
            case ("flip", [{ Rank: < 2 } vector]):
                return Make([.. Items(vector, at).AsEnumerable().Reverse()], at);
            case ("concatenate", [_, ..]):
                return Make([.. values.SelectMany(value => Flatten(value, at))], at);
            case ("cumsum" or "cumprod", [{ Rank: < 2 } vector]):
                Value[] running = [.. Items(vector, at)];
                for (int i = 1; i < running.Length; i++)
                    running[i] = Operate(function == "cumsum" ? "+" : "*", running[i - 1], running[i], at);
                return Make(running, at);
            case ("diff", [{ Rank: < 2 } vector]):
                Value[] items = Items(vector, at);
                return Make(items.Length - 1, at, i => Operate("-", items[i + 1], items[i], at));
            case ("skip" or "take", [var vector, var count]) when Dialect == Dialects.CSharp:
                int length = (int)Math.Clamp(Whole(count, at, "a length"), 0, int.MaxValue);
                return Make([.. function == "skip" ? Items(vector, at).Skip(length) : Items(vector, at).Take(length)], at);
            case ("map", [Routine routine, var source]):
                return Select(source, routine, at);
            case ("map", [var source, Routine routine]):
                return SelectAny(source, routine, at);
            case ("zip", [var a, var b, Routine join]):
                (Value First, Value Second)[] pairs = [.. Items(a, at).Zip(Items(b, at))];
                return Make(pairs.Length, at, i => Invoke(join, [pairs[i].First, pairs[i].Second], at));
            case ("zip", [_, ..]):
                Value[][] columns = [.. values.Select(value => Items(value, at))];
                return Tuples(columns.Min(column => column.Length), i => [.. columns.Select(column => column[i])]);
            case ("enumerate", [_] or [_, _]):
                Value[] counted = Items(values[0], at);
                double start = values.Length == 2 ? Whole(values[1], at, "a loop's start") : 0;
                return Tuples(counted.Length, i => [new Scalar(start + i), counted[i]]);
            default:
                return null;
        }

        // A tuple may hold a matrix's row, so it does not count as a dimension.
        Vector Tuples(int count, Func<int, Value[]> parts)
        {
            Spend((double)count * values.Length, at);
            var tuples = new Vector([.. Enumerable.Range(0, count).Select(i => new Vector(parts(i)))]);
            return tuples.Rank <= 3 ? tuples : Make(tuples.Items, at);
        }
    }

    private Value SelectAny(Value source, Routine routine, int at)
    {
        if (source is Subset subset && routine.Definition.Arguments.Count == 1)
            return new Subset(Select(subset.All, routine, at), subset.Mask);
        return Select(source, routine, at);
    }

    /// <summary>A function of two arguments also gets the index, as in LINQ.</summary>
    private Vector Select(Value source, Routine routine, int at)
    {
        Value[] items = Items(source, at);
        bool takesIndex = Dialect == Dialects.CSharp && routine.Definition.Arguments.Count == 2;
        return Make(items.Length, at, i => Invoke(routine, Arguments(i), at));

        Value[] Arguments(int i) => takesIndex ? [items[i], new Scalar(i, IsInteger: true)] : [items[i]];
    }
}
