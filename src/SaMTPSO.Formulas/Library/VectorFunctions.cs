using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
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
            case ("array", [var value]):
                return Convert(call.Name, value, at);
            case ("concatenate", [Vector parts, Scalar { Operand: { IsConstant: true, Constant: 0 } }])
                when dialect.HasTypedArrays && call.Name.Lower == "concatenate":
                return TryApply(call with { Values = [parts] });
            case ("concatenate", [_, _, ..]) when dialect.HasTypedArrays && call.Name.Lower != "append":
            case ("concatenate", [_, _, _, ..]) when dialect.HasTypedArrays:
                // The last is an axis.
                return null;
            case ("concatenate", [_, ..]):
                return vectors.OfOneType(vectors.Join(call.Values, at), at);
            case ("transpose", [var value]):
                return SharedArrays.ViewOf(value, vectors.Transpose(value, at));
            case ("roll", [Vector { Rank: 1, Items: [_, ..] ring }, var shift]):
                int turn = (int)(known.Whole(shift, at, "a shift") % ring.Length);
                return vectors.Make(ring.Length, at, i => ring[(i - turn + ring.Length) % ring.Length]);
            case ("flip", [{ Rank: < 2 } vector]):
                Value[] backwards = [.. vectors.Items(vector, at).AsEnumerable().Reverse()];
                return SharedArrays.ViewOf(vector, vectors.Make(backwards, at));
            case ("skip" or "take", [var vector, var count]) when dialect.HasLinq:
                int length = (int)Math.Clamp(known.Whole(count, at, "a length"), 0, int.MaxValue);
                Value[] all = vectors.Items(vector, at);
                return vectors.Make([.. call.Function == "skip" ? all.Skip(length) : all.Take(length)], at);
            case ("cumsum" or "cumprod", [{ Rank: < 2 } vector]):
                Value[] running = [.. vectors.Items(vector, at).Select(operators.Numbers.Counted)];
                for (int i = 1; i < running.Length; i++)
                    running[i] = operators.Apply(call.Function == "cumsum" ? "+" : "*", running[i - 1], running[i], at);
                return vectors.Make(running, at);
            case ("diff", [{ Rank: < 2 } vector]):
                Value[] items = vectors.Items(vector, at);
                string minus = dialect.HasTypedArrays && vector.HoldsTruths() ? "!=" : "-";
                return vectors.Make(items.Length - 1, at, i => operators.Apply(minus, items[i + 1], items[i], at));
            case ("dot", [var a, var b]) when call.Name.Lower == "inner":
                return operators.Dot(a, vectors.Transpose(b, at), at);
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

    /// <summary>The many ways to turn an array into another. Some copy it, and the others share its elements.</summary>
    private Value Convert(Name function, Value value, int at)
    {
        if (value is not (Vector or Subset))
            return value;
        Value converted = (function.Lower, value) switch
        {
            ("list" or "tuple", Vector list) => new Vector(list.Items) { IsList = dialect.PlusJoinsLists },
            ("tolist", Vector array) => AsLists(array),
            ("copy", Vector { IsList: true } list) when function.IsMember => list with { Storage = new Storage() },
            ("list" or "tuple" or "tolist", Subset { All: Vector all } subset) => subset with { All = AsLists(all) },
            ("flatten" or "ravel", Vector) => vectors.OfOneType(vectors.Join([value], at), at),
            ("squeeze", Vector) when Grids.CountOf(value) == 1 => value.AsScalar(at),
            ("squeeze", Vector) when !Grids.IsMatrix(value) && !dialect.HasRowsAndColumns => vectors.Join([value], at),
            ("item", Vector) when Grids.CountOf(value) == 1 => value.AsScalar(at),
            _ => vectors.OfOneType(value, at),
        };
        bool shares = function.Lower is "asarray" or "asanyarray" or "ravel" or "squeeze" or "atleast_1d";
        return shares ? SharedArrays.ViewOf(value, converted) : converted;
    }

    private Vector AsLists(Vector array) =>
        new([.. array.Items.Select(item => item is Vector row ? AsLists(row) : item)])
        {
            IsList = dialect.PlusJoinsLists,
        };
}
