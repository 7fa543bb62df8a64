using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;
using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Formulas.Evaluation;

/// <summary>Works out indices, slices and masks, and picks a vector's elements with them.</summary>
internal sealed class Indexer(
    Notation notation, Vectors vectors, Grids grids, FixedNumbers known, RunNotes notes, Visitor visit)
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
        if (notation.Dialect.HasRowsAndColumns)
            return IndexGrid(vector, name, indices, first);

        // Code for a whole population has x[:, 0] for a coordinate of every point.
        if (vector.Rank == 1 && indices is [Colons { Parts: [null, null] }, var coordinate])
            indices = [coordinate];
        else if (vector.Rank == 1 && indices is [var row, Colons { Parts: [null, null] }])
            indices = [row];

        int at = name.At;
        if (indices.Count == 0 || indices.Count > vector.Rank)
            throw new FormulaException(at, $"{name.Text} takes {(vector.Rank == 1 ? "one index" : "two indices")}");

        Selection rows = Select(indices[0], name, vector.Items.Length, first);
        Selection? columns = indices.Count == 2 ? Select(indices[1], name, Grids.SizeOf(vector).Columns, first) : null;
        if (rows.Index is not null && columns?.Index is not null && notation.Dialect.HasTypedArrays)
            throw new FormulaException(at, "numpy pairs two lists of indices; write A[i, j] for each pair");
        Value picked = Take(vector, rows, at, row => columns is { } across ? Take(Row(row), across, at, x => x) : row);

        // numpy copies what a list of indices picks.
        return (rows.Index ?? columns?.Index) is null ? SharedArrays.ViewOf(vector, picked) : picked;

        Vector Row(Value row) => row is Vector line && line.Items.Length == Grids.SizeOf(vector).Columns
            ? line with { IsList = false }
            : throw new FormulaException(at, $"the rows of {name.Text} differ in length; write {name.Text}[i][j]");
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
        if (value is not Vector many)
            return new Selection([PlaceOf(value)], IsOne: true);
        if (many.Rank == 2 && !notation.Dialect.HasRowsAndColumns)
            throw new FormulaException(index.At, "a matrix cannot be an index; use where(condition, a, b), or loops");
        var line = (Vector)Grids.AsRow(many);
        Selection picked = line.HoldsTruths()
            ? Masked(line, length, name.At)
            : new Selection([.. vectors.Flatten(line, name.At).Select(PlaceOf)]);
        return picked with { Index = many };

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

    private Value IndexGrid(Vector grid, Name name, IReadOnlyList<Node> indices, int first)
    {
        (int rows, int columns) = Grids.SizeOf(grid);
        return indices switch
        {
            [var place] => grids.Pick(grid, Select(place, name, rows * columns, first), name.At),
            [var row, var column] =>
                grids.Pick(grid, Select(row, name, rows, first), Select(column, name, columns, first), name.At),
            _ => throw new FormulaException(name.At, $"{name.Text} takes one index or two"),
        };
    }

    private Value Take(Vector vector, Selection picked, int at, Func<Value, Value> ofItem)
    {
        if (picked.IsOne)
            return ofItem(vector.Items[picked.Places[0]]);
        Vector all = vectors.Make(picked.Places.Length, at, i => ofItem(vector.Items[picked.Places[i]]));
        all = all with { IsList = vector.IsList };
        return picked.Mask is null ? all : new Subset(all, picked.Mask);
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
        throw FormulaException.Misfit(name.At, Invariant($"there is no {name.Text}[{typed}]: {range}{advice}"));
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
