using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Values;

namespace SaMTPSO.Formulas.Library;

/// <summary>Functions that stand for a loop: map, reduce, zip and enumerate.</summary>
internal sealed class IterationFunctions(Dialect dialect, Vectors vectors, FixedNumbers known, Invoker invoke)
{
    public Value? TryApply(BuiltInCall call)
    {
        (Value[] values, int at) = (call.Values, call.At);
        switch (call.Function, values)
        {
            case ("map", [Routine routine, var source]):
                return Select(source, routine, at);
            case ("map", [var source, Routine routine]):
                return SelectAny(source, routine, at);
            case ("reduce", [Vector source, .. var seed, Routine step]) when seed.Length + source.Items.Length > 0:
                return seed.Concat(vectors.Items(source, at)).Aggregate((sum, item) => invoke(step, [sum, item], at));
            case ("reduce", [Routine step, Vector source, .. var seed]):
                return TryApply(call with { Values = [source, .. seed, step] });
            case ("zip", [var a, var b, Routine join]):
                (Value First, Value Second)[] pairs = [.. vectors.Items(a, at).Zip(vectors.Items(b, at))];
                return vectors.Make(pairs.Length, at, i => invoke(join, [pairs[i].First, pairs[i].Second], at));
            case ("zip", [_, ..]):
                Value[][] columns = [.. values.Select(value => Views(value, at))];
                int rows = columns.Min(column => column.Length);
                return vectors.MakeTuples(rows, values.Length, at, i => [.. columns.Select(column => column[i])]);
            case ("enumerate", [_] or [_, _]):
                Value[] counted = Views(values[0], at);
                double start = values.Length == 2 ? known.Whole(values[1], at, "a loop's start") : 0;
                return vectors.MakeTuples(counted.Length, values.Length, at, i =>
                    [new Scalar(start + i, IsInteger: dialect.HasTypedArrays), counted[i]]);
            default:
                return null;
        }
    }

    /// <summary>A function's value for each item. In LINQ, one of two arguments also gets the index.</summary>
    public Vector Select(Value source, Routine routine, int at)
    {
        Value[] items = vectors.Items(source, at);
        bool takesIndex = dialect.HasLinq && routine.Definition.Arguments.Count == 2;
        return vectors.Make(items.Length, at, i => invoke(routine, Arguments(i), at));

        Value[] Arguments(int i) => takesIndex ? [items[i], new Scalar(i, IsInteger: true)] : [items[i]];
    }

    /// <summary>As <see cref="Select"/>, but also of the elements that a condition picks.</summary>
    public Value SelectAny(Value source, Routine routine, int at) =>
        source is Subset subset && routine.Definition.Arguments.Count == 1
            ? subset with { All = Select(subset.All, routine, at) }
            : Select(source, routine, at);

    private Value[] Views(Value source, int at) =>
        [.. vectors.Items(source, at).Select(item => SharedArrays.ViewOf(source, item))];
}
