using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;
using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Formulas.Evaluation;

/// <summary>The places that an index picks, from 0.</summary>
/// <param name="Places">All of them, if there is a mask.</param>
/// <param name="IsOne">Whether the index is one number, so that it picks an item and not a vector.</param>
/// <param name="Mask">Conditions that only the run can apply.</param>
internal readonly record struct Selection(int[] Places, bool IsOne = false, Vector? Mask = null);

/// <summary>Works out indices, slices and masks, and picks a vector's elements with them.</summary>
internal sealed class Indexer(Notation notation, Vectors vectors, FixedNumbers known, RunNotes notes, Visitor visit)
{
    /// <summary>What end stands for in the index that is being worked out.</summary>
    public int? End { get; private set; }

    /// <summary>An index in square brackets, after a target that has this value.</summary>
    public Value Pick(Element element, Value target)
    {
        Name? name = element.Target as Name;
        if (target is not Vector vector)
        {
            string what = name is null ? "this" : $"'{name.Text}'";
            throw NotAVector(element.At, $"only a vector takes an index, and {what} is not one");
        }

        notes.UsedSquareIndex = notes.OpenedVector = true;

        // Code for a whole population has x.shape[1] for the dimension.
        bool asksForWidth = element is { Target: Call { Function.Text: "shape" }, Indices: [Number { Value: 1 }] };
        if (asksForWidth && vector.Items is [var length])
            return length;
        return Index(vector, new Name(element.At, name?.Text ?? "v"), element.Indices, notation.Dialect.FirstIndex);
    }

    /// <summary>An index after a number is a mistake, unless another reading makes that x the whole point.</summary>
    public FormulaException NotAVector(int at, string message)
    {
        notes.UsedVectors = true;
        return new FormulaException(at, message);
    }

    /// <summary>The elements at indices that count from <paramref name="first"/>. The name is for messages.</summary>
    public Value Index(Vector vector, Name name, IReadOnlyList<Node> indices, int first)
    {
        // Code for a whole population has x[:, 0] or x(:, 1) for a coordinate of every point.
        if (vector.Rank == 1 && indices is [Colons { Parts: [null, null] }, var coordinate])
            indices = [coordinate];
        else if (vector.Rank == 1 && indices is [var row, Colons { Parts: [null, null] }])
            indices = [row];

        int at = name.At, fewest = notation.Dialect.HasRowsAndColumns ? vector.Rank : 1;
        if (indices.Count < fewest || indices.Count > vector.Rank)
            throw new FormulaException(at, $"{name.Text} takes {(vector.Rank == 1 ? "one index" : "two indices")}");

        (int[] places, bool isOne, Vector? mask) = Select(indices[0], name, vector.Items.Length, first);
        if (isOne)
            return Item(0);
        Vector picked = vectors.Make(places.Length, at, Item) with { IsList = vector.IsList };
        return mask is null ? picked : new Subset(picked, mask);

        Value Item(int i) => indices.Count == 1
            ? vector.Items[places[i]]
            : Index(vectors.Make(vectors.Items(vector.Items[places[i]], at), at), name, [indices[1]], first);
    }

    public Selection Select(Node index, Name name, int length, int first)
    {
        if (index is Colons colons && (first == 0 || colons.Parts is [null, null]))
            return new Selection(Slice(colons, length));
        if (index is Colons && notation.IsDefault && notes.UsedSquareIndex)
        {
            throw new FormulaException(index.At,
                "notations disagree on where a slice starts and ends; set dialect to \"python\" or \"matlab\"");
        }

        int? outer = End;
        End = length;
        Value value = visit(index);
        End = outer;
        return value switch
        {
            Vector { Items: [Scalar { IsTruth: true }, ..] } mask => Masked(mask, length, name.At),
            Vector => new Selection([.. vectors.Flatten(value, name.At).Select(PlaceOf)]),
            _ => new Selection([PlaceOf(value)], IsOne: true),
        };

        int PlaceOf(Value item) => Place(item, index.At, name, length, first);
    }

    /// <summary>How far past a vector's end an index from 1 is. It is 0 or less for one that is not.</summary>
    public double Overshoot(Node index, int length)
    {
        End = length;
        double beyond = visit(index) is Scalar place ? known.Whole(place, index.At, "an index") - length : 0;
        End = null;
        return beyond;
    }

    private Selection Masked(Vector mask, int length, int at)
    {
        Operand[] picks = [.. vectors.Flatten(mask, at).Select(pick => pick.Operand)];
        if (picks.Length != length)
        {
            throw new FormulaException(
                at, Invariant($"{picks.Length} conditions cannot pick among {length} values; give them one length"));
        }

        IEnumerable<int> all = Enumerable.Range(0, length);
        return picks.All(pick => pick.IsConstant)
            ? new Selection([.. all.Where(i => picks[i].Constant != 0)])
            : new Selection([.. all], Mask: mask);
    }

    private int Place(Value index, int at, Name name, int length, int first)
    {
        // In x[x > 0], the second x can only be the whole point.
        notes.UsedVectors |= index is Scalar { IsTruth: true, Operand.IsConstant: false };
        double typed = known.Whole(index, at, "an index");
        double place = typed < 0 && first == 0 ? typed + length : typed - first;
        notes.IndexedLast |= typed == length;
        if (place >= 0 && place < length)
            return (int)place;

        string what = name.Text is "x" or "X" ? "coordinates" : "its elements";
        string range = Invariant($"{what} run from {name.Text}[{first}] to {name.Text}[{length + first - 1}]");
        string advice = typed == 0 && notation.IsDefault ? "; to count from 0, set dialect = \"python\"" : "";
        if (typed == length && !notation.IsStated)
            advice = ", since the formula is written as in Python or C";
        throw new FormulaException(name.At, Invariant($"there is no {name.Text}[{typed}]: {range}{advice}"));
    }

    /// <summary>Python's start:stop:step, whose ends may be negative, missing or out of range.</summary>
    private int[] Slice(Colons slice, int length)
    {
        double step = slice.Parts is [_, _, { } third] ? known.Whole(visit(third), third.At, "a step") : 1;
        if (step == 0)
            throw new FormulaException(slice.At, "a slice needs a step that is not 0");
        double lowest = step > 0 ? 0 : -1, highest = length + lowest;
        double start = Bound(slice.Parts[0]) ?? (step > 0 ? lowest : highest);
        double stop = Bound(slice.Parts[1]) ?? (step > 0 ? highest : lowest);
        int count = (int)Math.Max(0, Math.Ceiling((stop - start) / step));
        return [.. Enumerable.Range(0, count).Select(i => (int)(start + (i * step)))];

        double? Bound(Node? node)
        {
            if (node is null)
                return null;
            double end = known.Whole(visit(node), node.At, "an index");
            return Math.Clamp(end < 0 ? end + length : end, lowest, highest);
        }
    }
}
