using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Values;

namespace SaMTPSO.Formulas.Library;

/// <summary>Functions that make one number of a vector, or one of each row or column of a matrix.</summary>
internal sealed class Summaries(
    Dialect dialect,
    Vectors vectors,
    Operators operators,
    FixedNumbers known,
    RunNotes notes,
    IterationFunctions iterations)
{
    public Value? TryApply(BuiltInCall call) => (call.Function, call.Values) switch
    {
        ("sum" or "prod" or "mean" or "sumsq" or "min" or "max" or "all" or "any" or "std" or "var" or "norm", _) =>
            Summarize(call),
        ("and" or "or", [var value]) => Holds(call.Function, vectors.Flatten(value, call.At), call.At),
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
            [Subset subset] => OfSubset(call, subset),
            [_] or [_, _] => Summarize(call, values[0], values.ElementAtOrDefault(1)),
            _ => null,
        };
    }

    /// <summary>A second argument is a norm's order, the start of a bare sum, or else the axis.</summary>
    private Value? Summarize(BuiltInCall call, Value summed, Value? second)
    {
        (string function, int at) = (call.Function, call.At);
        bool isNorm = function == "norm", isBare = call.IsBareIn(dialect);
        if (second is not null && ((dialect.SumsAreLoops && !isNorm) || function is "std" or "var"))
            return null;
        if (second is not null && function == "sum" && isBare)
            return operators.Apply("+", second, operators.Reduce("+", vectors.Items(summed, at), at), at);

        Value? setting = isNorm ? second ?? call.TakeOption("ord") : call.TakeOption("ddof");
        Value? axis = call.TakeOption("axis") ?? call.TakeOption("dim") ?? (isNorm ? null : second);
        bool? isDown = axis is null ? null : known.IsFirstAxis(axis, dialect.FirstIndex, at);
        bool hasDirection = dialect.HasRowsAndColumns && Grids.CountOf(summed) > 1;
        if (isNorm && axis is null && (hasDirection ? Grids.IsMatrix(summed) : summed.Rank == 2 && setting is not null))
            throw new FormulaException(at, "a formula has no norms of matrices; use sqrt and sum");
        if (hasDirection)
            return OfGrid(summed, isDown ?? summed.Rank == 2, OfLine, at);
        if (summed is Vector { Items: [] } && axis is not null)
            notes.WarnOfEmpty();
        if (summed is not Vector { Rank: 2 } matrix)
            return OfLine(summed);
        if (axis is null && !isBare)
            return Of(call, [.. vectors.Flatten(matrix, at)], setting);
        if (isBare && function is "min" or "max" or "all" or "any" && matrix.IsList)
            throw new FormulaException(at, $"{function} of a list of lists goes by whole lists; write np.{function}");
        Value[] lines = vectors.Items(isDown ?? true ? vectors.Transpose(matrix, at) : matrix, at);
        return vectors.Make(lines.Length, at, i => OfLine(lines[i]));

        Value OfLine(Value line) => Of(call, vectors.Items(line, at), setting);
    }

    /// <summary>A row with a number for each column, or a column with one for each row.</summary>
    private Value OfGrid(Value grid, bool isDown, Func<Value, Value> ofLine, int at)
    {
        notes.WentDownRow |= isDown && Grids.IsRow(grid);
        Value across = isDown ? vectors.Transpose(grid, at) : grid;
        if (across is not Vector { Rank: 2, Items: var lines })
            return ofLine(across);
        Vector row = vectors.Make(lines.Length, at, i => ofLine(lines[i]));
        return isDown ? row : vectors.Transpose(row, at);
    }

    /// <summary>The setting is a norm's order, or the degrees of freedom that a variance loses.</summary>
    private Value Of(BuiltInCall call, Value[] items, Value? setting)
    {
        int at = call.At;
        if (call.Function is "norm" or "var" or "std" or "sumsq")
            Array.ForEach([.. items.OfType<Scalar>()], operators.Numbers.NoteSizeOf);
        return call.Function switch
        {
            "sum" => operators.Numbers.Counted(operators.Reduce("+", items, at)),
            "prod" => operators.Numbers.Counted(operators.Reduce(".*", items, at)),
            "all" => Holds("and", items, at),
            "any" => Holds("or", dialect.ExtremesSkipNan ? items.Select(WithoutNan) : items, at),
            "mean" => Mean(items, at),
            "sumsq" => SumOfSquares(items, at),
            "var" => Variance(items, setting, at),
            "std" => operators.Apply("^", Variance(items, setting, at), new Scalar(0.5), at),
            "norm" => Norm(items, setting is null ? 2 : known.Real(setting, at, "a norm's order"), at),
            _ => operators.Reduce(call.ExtremeIn(dialect), items, at),
        };

        Value WithoutNan(Value item) => item.HoldsTruths()
            ? item
            : operators.Choose(operators.Apply("==", item, item, at), item, new Scalar(0), at);
    }

    /// <summary>1 or 0, even of one number alone.</summary>
    private Value Holds(string symbol, IEnumerable<Value> items, int at)
    {
        Value result = operators.Reduce(symbol, items, at);
        return result.HoldsTruths() ? result : operators.Apply(symbol, result, result, at);
    }

    /// <summary>An element that is not picked is replaced by one that changes nothing.</summary>
    private Value OfSubset(BuiltInCall call, Subset subset)
    {
        (string function, int at) = (call.Function, call.At);
        if (function == "mean")
            return operators.Apply("/", OfSubset(call with { Function = "sum" }, subset), Count(subset, at), at);
        if (subset.All.Rank == 2 && !(function == "sum" && call.IsBareIn(dialect)))
            throw new FormulaException(at, "the rows that a condition picks cannot be summed up; multiply by it");
        if (function is "min" or "max" && dialect.HasRowsAndColumns)
            notes.Warn($"where a condition picks nothing, {function} is NaN here, but empty in MATLAB.");
        double neutral = function switch
        {
            "prod" or "all" => 1,
            "min" or "max" when dialect.ExtremesSkipNan => double.NaN,
            "min" => double.PositiveInfinity,
            "max" => double.NegativeInfinity,
            "std" or "var" => throw new FormulaException(
                at, $"{function} needs a whole vector, not what a condition picks"),
            _ => 0,
        };
        Value[] picks = subset.Mask.Items, all = vectors.Items(subset.All, at);
        Value[] padded = [.. all.Select((item, i) => operators.Choose(picks[i], item, new Scalar(neutral), at))];
        if (function is not ("min" or "max") || !call.IsBareIn(dialect))
            return Of(call, padded, null);

        // A NaN counts only if it is the first to be picked.
        Value first = new Scalar(neutral);
        for (int i = all.Length - 1; i >= 0; i--)
            first = operators.Choose(picks[i], all[i], first, at);
        return Of(call, [first, .. padded], null);
    }

    private Value Count(Subset subset, int at) =>
        operators.Reduce("+", vectors.Items(operators.Choose(subset.Mask, new Scalar(1), new Scalar(0), at), at), at);

    private Value Mean(Value[] items, int at) =>
        operators.Apply("/", operators.Reduce("+", items, at), new Scalar(items.Length), at);

    private Value Variance(Value[] items, Value? lost, int at)
    {
        Value mean = Mean(items, at);
        if (items.Length == 0)
            return mean;
        Value squares = SumOfSquares([.. items.Select(item => operators.Apply("-", item, mean, at))], at);
        lost ??= new Scalar(dialect.VarianceDividesByN || (dialect.HasRowsAndColumns && items.Length == 1) ? 0 : 1);
        return operators.Apply("/", squares, operators.Apply("-", new Scalar(items.Length), lost, at), at);
    }

    private Value Norm(Value[] items, double order, int at)
    {
        if (!(order > 0))
            throw new FormulaException(at, "a norm's order must be above 0");
        IEnumerable<Value> sizes = items;
        if (order != 2)
            sizes = items.Select(item => operators.Numbers.Apply("abs", item.AsScalar(at)));
        if (double.IsInfinity(order))
            return operators.Reduce("max", sizes, at);
        Value sum = operators.Reduce("+", sizes.Select(size => operators.Apply("^", size, new Scalar(order), at)), at);
        return operators.Apply("^", sum, new Scalar(1 / order), at);
    }
}
