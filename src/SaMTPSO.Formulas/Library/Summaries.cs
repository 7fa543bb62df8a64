using SaMTPSO.Formulas.Emitting;
using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Values;
using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Formulas.Library;

/// <summary>Functions that make one number of a vector, or one of each row or column of a matrix.</summary>
internal sealed class Summaries(
    Dialect dialect,
    Arithmetic math,
    Vectors vectors,
    Operators operators,
    FixedNumbers known,
    IterationFunctions iterations)
{
    public Value? TryApply(BuiltInCall call) => (call.Function, call.Values) switch
    {
        ("sum" or "prod" or "mean" or "sumsq" or "min" or "max" or "all" or "any" or "std" or "var" or "norm", _) =>
            Summarize(call),
        ("and" or "or", [var value]) => operators.Reduce(call.Function, vectors.Flatten(value, call.At), call.At),
        ("len" or "numel", [Subset subset]) => Count(subset, call.At),
        _ => null,
    };

    public Value SumOfSquares(Value[] items, int at) =>
        operators.Reduce("+", items.Select(item => operators.Apply(".*", item, item, at)), at);

    private Value? Summarize(BuiltInCall call)
    {
        (string function, Value[] values, int at) = (call.Function, call.Values, call.At);
        bool isExtreme = function is "min" or "max";
        if (dialect.SummariesJoinArguments && values.Length > 0)
            values = [vectors.Join(values, at)];
        if (values is [var source, Routine selector])
            values = [iterations.SelectAny(source, selector, at)];
        if (isExtreme && values is [var array, Vector { Items: [] }, var dimension])
            values = [array, dimension];
        else if (isExtreme && values.Length > 1 && !(dialect.PrefixPicksArrayFunctions && call.Name.IsBuiltIn))
            return null;
        return values switch
        {
            [Subset subset] => OfSubset(function, subset, at),
            [_] or [_, _] => Summarize(call, values[0], values.ElementAtOrDefault(1)),
            _ => null,
        };
    }

    /// <summary>A second argument is a norm's order, the start of a bare sum, or else the axis.</summary>
    private Value? Summarize(BuiltInCall call, Value summed, Value? second)
    {
        (string function, int at) = (call.Function, call.At);
        bool isNorm = function == "norm", isBare = dialect.PrefixPicksArrayFunctions && !call.Name.IsBuiltIn;
        vectors.RefuseOuterProduct(summed, at);
        if (second is not null && ((dialect.SumsAreLoops && !isNorm) || function is "std" or "var"))
            return null;
        if (second is not null && function == "sum" && isBare)
            return operators.Apply("+", second, operators.Reduce("+", vectors.Items(summed, at), at), at);

        Value? setting = isNorm ? second ?? call.TakeOption("ord") : call.TakeOption("ddof");
        Value? axis = call.TakeOption("axis") ?? call.TakeOption("dim") ?? (isNorm ? null : second);
        double? along = axis is null ? null : known.Whole(axis, at, "an axis");
        if (summed is not Vector { Rank: 2 } matrix)
            return Of(function, vectors.Items(summed, at), setting, at);

        if (isNorm && axis is null && (dialect.HasRowsAndColumns || setting is not null))
            throw new FormulaException(at, "a formula has no norms of matrices; use sqrt and sum");
        if (axis is null && !dialect.HasRowsAndColumns && !isBare)
            return Of(function, [.. vectors.Flatten(matrix, at)], setting, at);
        bool isDown = along is null || along == dialect.FirstIndex;
        Value[] lines = vectors.Items(isDown ? vectors.Transpose(matrix, at) : matrix, at);
        return vectors.Make(lines.Length, at, i => Of(function, vectors.Items(lines[i], at), setting, at));
    }

    /// <summary>The setting is a norm's order, or the degrees of freedom that a variance loses.</summary>
    private Value Of(string function, Value[] items, Value? setting, int at) => function switch
    {
        "sum" => operators.Reduce("+", items, at),
        "prod" => operators.Reduce(".*", items, at),
        "all" => operators.Reduce("and", items, at),
        "any" => operators.Reduce("or", items, at),
        "mean" => Mean(items, at),
        "sumsq" => SumOfSquares(items, at),
        "var" => Variance(items, setting, at),
        "std" => operators.Apply("^", Variance(items, setting, at), new Scalar(0.5), at),
        "norm" => Norm(items, setting is null ? 2 : known.Real(setting, at, "a norm's order"), at),
        _ => operators.Reduce(function, items, at),
    };

    /// <summary>An element that is not picked is replaced by one that changes nothing.</summary>
    private Value OfSubset(string function, Subset subset, int at)
    {
        if (function == "mean")
            return operators.Apply("/", OfSubset("sum", subset, at), Count(subset, at), at);
        double neutral = function switch
        {
            "prod" or "all" => 1,
            "min" => double.PositiveInfinity,
            "max" => double.NegativeInfinity,
            "std" or "var" => throw new FormulaException(
                at, $"{function} needs a whole vector, not what a condition picks"),
            _ => 0,
        };
        Value padded = operators.Choose(subset.Mask, subset.All, new Scalar(neutral), at);
        return Of(function, vectors.Items(padded, at), null, at);
    }

    private Value Count(Subset subset, int at) => OfSubset("sum", subset with { All = new Scalar(1) }, at);

    private Value Mean(Value[] items, int at) =>
        operators.Apply("/", operators.Reduce("+", items, at), new Scalar(items.Length), at);

    private Value Variance(Value[] items, Value? lost, int at)
    {
        Value mean = Mean(items, at);
        Value squares = SumOfSquares([.. items.Select(item => operators.Apply("-", item, mean, at))], at);
        lost ??= new Scalar(dialect.VarianceDividesByN ? 0 : 1);
        return operators.Apply("/", squares, operators.Apply("-", new Scalar(items.Length), lost, at), at);
    }

    private Value Norm(Value[] items, double order, int at)
    {
        if (!(order > 0))
            throw new FormulaException(at, "a norm's order must be above 0");
        IEnumerable<Value> sizes = items;
        if (order != 2)
            sizes = items.Select(item => new Scalar(math.Do(Operation.Abs, item.AsScalar(at).Operand)));
        if (double.IsInfinity(order))
            return operators.Reduce("max", sizes, at);
        Value sum = operators.Reduce("+", sizes.Select(size => operators.Apply("^", size, new Scalar(order), at)), at);
        return operators.Apply("^", sum, new Scalar(1 / order), at);
    }
}
