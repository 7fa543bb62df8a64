using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Values;

namespace SaMTPSO.Formulas.Library;

/// <summary>Functions that rearrange a vector, run along it, or multiply it with another.</summary>
internal sealed class VectorFunctions(
    Dialect dialect, Vectors vectors, Operators operators, FixedNumbers known, Summaries summaries)
{
    public Value? TryApply(BuiltInCall call)
    {
        int at = call.At;
        switch (call.Function, call.Values)
        {
            case ("array", [Vector vector]) when call.Name.Lower is "list" or "tuple" or "tolist":
                return vector with { IsList = dialect.PlusJoinsLists };
            case ("array", [Vector]) when call.Name.Lower is "flatten" or "ravel":
            case ("concatenate", [_, ..]):
                return vectors.Join(call.Values, at);
            case ("array", [var value]):
                return value is Vector && call.Name.Lower != "copy" ? vectors.Map(value, at, item => item) : value;
            case ("transpose", [var value]):
                return vectors.Transpose(value, at);
            case ("roll", [Vector { Rank: 1, Items: [_, ..] ring }, var shift]):
                int turn = (int)(known.Whole(shift, at, "a shift") % ring.Length);
                return vectors.Make(ring.Length, at, i => ring[(i - turn + ring.Length) % ring.Length]);
            case ("flip", [{ Rank: < 2 } vector]):
                return vectors.Make([.. vectors.Items(vector, at).AsEnumerable().Reverse()], at);
            case ("skip" or "take", [var vector, var count]) when dialect.HasLinq:
                int length = (int)Math.Clamp(known.Whole(count, at, "a length"), 0, int.MaxValue);
                Value[] all = vectors.Items(vector, at);
                return vectors.Make([.. call.Function == "skip" ? all.Skip(length) : all.Take(length)], at);
            case ("cumsum" or "cumprod", [{ Rank: < 2 } vector]):
                Value[] running = [.. vectors.Items(vector, at)];
                for (int i = 1; i < running.Length; i++)
                    running[i] = operators.Apply(call.Function == "cumsum" ? "+" : "*", running[i - 1], running[i], at);
                return vectors.Make(running, at);
            case ("diff", [{ Rank: < 2 } vector]):
                Value[] items = vectors.Items(vector, at);
                return vectors.Make(items.Length - 1, at, i => operators.Apply("-", items[i + 1], items[i], at));
            case ("dot", [var a, var b]):
                return operators.Dot(a, b, at);
            case ("sumproduct", [_, ..]):
                return operators.Reduce("+", vectors.Flatten(operators.Reduce(".*", call.Values, at), at), at);
            case ("sumxmy2", [var a, var b]):
                return summaries.SumOfSquares([.. vectors.Flatten(operators.Apply("-", a, b, at), at)], at);
            default:
                return null;
        }
    }
}
