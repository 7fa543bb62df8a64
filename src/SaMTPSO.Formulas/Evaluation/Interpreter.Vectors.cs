using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;
using SaMTPSO.Problems.Programs;

namespace SaMTPSO.Formulas.Evaluation;

/// <summary>This part makes vectors, combines them and indexes them.</summary>
internal sealed partial class Interpreter
{
    /// <summary>What MATLAB's end stands for.</summary>
    private int? _indexedLength;

    /// <summary>Whether anything but an index treated a value as a vector.</summary>
    public bool UsedVectors { get; private set; }

    /// <summary>Whether anything took a vector apart, as a sum or an index does.</summary>
    public bool OpenedVector { get; private set; }

    public bool UsedSquareIndex { get; private set; }

    /// <summary>Whether such an index was a vector's length, which shows that it counts from 1.</summary>
    public bool IndexedLast { get; private set; }

    public IEnumerable<Scalar> Flatten(Value value, int at) => value switch
    {
        Vector vector => Items(vector, at).SelectMany(item => Flatten(item, at)),
        _ => [One(value, at)],
    };

    private Vector Make(double count, int at, Func<int, Value> item)
    {
        Spend(count, at);
        UsedVectors = true;
        var items = new Value[(int)Math.Max(0, count)];
        for (int i = 0; i < items.Length; i++)
        {
            items[i] = item(i);
            Spend(0, at);
        }

        var vector = new Vector(items);
        return vector.Rank <= 2 ? vector : throw new FormulaException(
            at, "a formula has vectors and matrices, but nothing deeper");
    }

    private Vector Make(IReadOnlyList<Value> items, int at) => Make(items.Count, at, i => items[i]);

    /// <summary>
    /// Code may take a number for a vector of one, but not beside columns: their mean would silently be one row's.
    /// </summary>
    private Value[] Items(Value value, int at)
    {
        UsedVectors = OpenedVector = true;
        if (value is Vector vector)
        {
            Spend(vector.Items.Length, at);
            return vector.Items;
        }

        Scalar scalar = One(value, at);
        bool isCode = !Dialect.ReadsPrint && !_spreadPoint;
        if (scalar.Operand.IsConstant || (Scope.Extras.Count == 0 && (Scope.Dimension == 1 || isCode)))
            return [scalar];
        string reason = _spreadPoint ? "each argument is one coordinate; put the others under [constants]" : "this is one number";
        if (Scope.Extras.Count > 0)
            reason = "a parameter is one number, and so is a column: a formula sees one row at a time";
        throw new FormulaException(at, $"a vector is needed here, but {reason}");
    }

    /// <summary>Item i of a value that is spread over a length.</summary>
    private static Value Along(Value value, int i, int length, int at) => value switch
    {
        Vector { Items: [var only] } => only,
        Vector { Items: var items } when items.Length == length => items[i],
        Vector { Items: var items } => throw new FormulaException(
            at, Invariant($"vectors of {length} and {items.Length} values cannot be combined; give them one length")),
        _ => value,
    };

    private Value Map(Value value, int at, Func<Scalar, Value> function) => value switch
    {
        Vector vector => Make(vector.Items.Length, at, i => Map(vector.Items[i], at, function)),
        Subset subset => subset with { All = Map(subset.All, at, function) },
        _ => function(One(value, at)),
    };

    /// <summary>Element by element. A number goes with every element, and a vector with every row.</summary>
    private Value Zip(Value a, Value b, int at, Func<Scalar, Scalar, Value> function)
    {
        if ((a as Subset ?? b as Subset) is { } subset)
            return subset with { All = Zip(Beside(subset.Mask, a, at), Beside(subset.Mask, b, at), at, function) };
        if (a.Rank > b.Rank && a is Vector left)
            return Make(left.Items.Length, at, i => Zip(left.Items[i], b, at, function));
        if (b.Rank > a.Rank && b is Vector right)
            return Make(right.Items.Length, at, i => Zip(a, right.Items[i], at, function));
        if (a is not Vector first || b is not Vector second)
            return function(One(a, at), One(b, at));

        int length = first.Items.Length == 1 ? second.Items.Length : first.Items.Length;
        if (length == 0 && second.Items.Length > 1)
            return Along(second, 0, length, at);
        return Make(length, at, i => Zip(Along(a, i, length, at), Along(b, i, length, at), at, function));
    }

    /// <summary>
    /// What can stand beside the elements that a mask picks: a number, or others that the same mask picks.
    /// </summary>
    private static Value Beside(Vector mask, Value value, int at) =>
        value is Subset subset && ReferenceEquals(subset.Mask, mask) ? subset.All : One(value, at);

    /// <summary>Python's [a] + [b] and [a] * 3, or null if it is neither.</summary>
    private Vector? OperateOnLists(string symbol, Value a, Value b, int at) => (symbol, a, b) switch
    {
        ("+", Vector { IsList: true } left, Vector { IsList: true } right) =>
            Make([.. left.Items, .. right.Items], at) with { IsList = true },
        ("*", Vector { IsList: true, Items: var items }, Scalar { Operand: { IsConstant: true } times })
            when double.IsInteger(times.Constant) =>
            Make(items.Length * Math.Max(0, times.Constant), at, i => items[i % items.Length]) with { IsList = true },
        ("*", Scalar, Vector { IsList: true }) => OperateOnLists(symbol, b, a, at),
        _ => null,
    };

    private Value Reduce(string symbol, IEnumerable<Value> items, int at)
    {
        Value? result = null;
        foreach (Value item in items)
        {
            result = result is null ? item : Operate(symbol, result, item, at);
            Spend(0, at);
        }

        return result ?? symbol switch
        {
            "+" or "or" => new Scalar(0),
            ".*" or "and" => new Scalar(1),
            _ => throw new FormulaException(at, $"an empty vector has no {symbol}"),
        };
    }

    private Value Dot(Value a, Value b, int at)
    {
        if (a is Vector { Rank: 2 } matrix)
            return Make(matrix.Items.Length, at, i => Dot(matrix.Items[i], b, at));
        Value[] left = Items(a, at), right = Items(b, at);
        if (left.Length != right.Length)
        {
            throw new FormulaException(
                at, Invariant($"a product of vectors or matrices needs equal lengths, not {left.Length} and {right.Length}"));
        }

        return Reduce("+", left.Zip(right, (p, q) => Operate(".*", p, q, at)), at);
    }

    private Value Transpose(Value value, int at)
    {
        if (value is not Vector { Rank: 2, Items: var rows })
            return value;
        int width = rows.Max(row => (row as Vector)?.Items.Length ?? 1);
        return Make(width, at, j => Make(rows.Length, at, i => Along(rows[i], j, width, at)));
    }

    private Value List(Listing listing)
    {
        Value[] items = [.. listing.Items.Select(Visit)];
        if (Dialect != Dialects.Matlab)
            return Make(items, listing.At) with { IsList = Dialect == Dialects.Python };

        // Rows of one length make a matrix. Anything else is one vector, since a vector has no direction.
        if (listing.Joins && items is [var only])
            return only;
        int[] lengths = [.. items.Select(item => (item as Vector)?.Items.Length ?? 1).Distinct()];
        bool isMatrix = !listing.Joins && lengths is [> 1];
        if (!isMatrix && items.Any(item => item.Rank == 2))
            throw new FormulaException(listing.At, "matrices cannot be joined; write the whole one out");
        return Make(isMatrix ? items : [.. items.SelectMany(item => Flatten(item, listing.At))], listing.At);
    }

    /// <summary>MATLAB's first:step:last, or Excel's cells from A1 to A5.</summary>
    private Vector Range(Colons colons)
    {
        if (Dialect == Dialects.Excel && colons.Parts is [Name from, Name to]
            && Numbered(from.Text) is var (stem, top) && Numbered(to.Text) is var (other, bottom) && stem == other)
        {
            return Make(bottom - top + 1, colons.At, i => Resolve(new Name(from.At, Invariant($"{stem}{top + i}"))));
        }

        if (!Dialect.ColonCounts || colons.Parts.Contains(null))
        {
            throw new FormulaException(
                colons.At, "a colon belongs in an index, or in a range within one column such as A1:A5");
        }

        double[] parts = [.. colons.Parts.Select(part => Known(Visit(part!), part!.At, "a range"))];
        double step = parts.Length == 3 ? parts[1] : 1;
        const double Slack = 1e-10;
        return Sequence(parts[0], step, Math.Floor(((parts[^1] - parts[0]) / step) + Slack) + 1, colons.At);
    }

    private Vector Sequence(double first, double step, double count, int at) => step == 0
        ? throw new FormulaException(at, "a range needs a step that is not 0")
        : Make(Math.Max(0, count), at, i => new Scalar(first + (i * step), double.IsInteger(first) && double.IsInteger(step)));

    private Value Collect(Comprehension comprehension)
    {
        List<Value> items = [], mask = [];
        Variables outer = _variables;
        _variables = new Variables(outer);
        Loop(0, Always);
        _variables = outer;
        Vector all = Make(items, comprehension.At) with { IsList = true };
        return mask.TrueForAll(kept => ReferenceEquals(kept, Always)) ? all : new Subset(all, Make(mask, comprehension.At));

        void Loop(int level, Value kept)
        {
            if (level == comprehension.Clauses.Count)
            {
                items.Add(Visit(comprehension.Item));
                mask.Add(kept);
                return;
            }

            (Node target, Node source, Node? filter) = comprehension.Clauses[level];
            Descend(source);
            foreach (Value item in Items(Visit(source), source.At))
            {
                Assign(target, item);
                Scalar passes = filter is null ? Always : One(Visit(filter), filter.At);
                if (!passes.Operand.IsConstant)
                    Loop(level + 1, Operate("and", kept, passes, source.At));
                else if (passes.Operand.Constant != 0)
                    Loop(level + 1, kept);
            }

            _depth--;
        }
    }

    private Value Pick(Element element)
    {
        Name? name = element.Target as Name;
        Value target = (name is null ? null : AsVector(name)) ?? Visit(element.Target);
        if (target is not Vector vector)
        {
            UsedVectors = true;
            string what = name is null ? "this" : $"'{name.Text}'";
            throw new FormulaException(element.At, $"only a vector takes an index, and {what} is not one");
        }

        UsedSquareIndex = OpenedVector = true;

        // Code for a whole population has x.shape[1] for the dimension.
        if (element is { Target: Call { Function.Text: "shape" }, Indices: [Number { Value: 1 }] } && vector.Items is [var length])
            return length;
        return Index(vector, element.Indices, Dialect.FirstIndex, name?.Text ?? "v", element.At);
    }

    private Value Index(Vector vector, IReadOnlyList<Node> indices, int first, string name, int at)
    {
        // Code for a whole population has x[:, 0] or x(:, 1) for a coordinate of every point.
        if (vector.Rank == 1 && indices is [Colons { Parts: [null, null] }, var coordinate])
            indices = [coordinate];
        else if (vector.Rank == 1 && indices is [var row, Colons { Parts: [null, null] }])
            indices = [row];
        if (indices.Count == 0 || indices.Count > vector.Rank || (indices.Count < vector.Rank && Dialect == Dialects.Matlab))
            throw new FormulaException(at, $"{name} takes {(vector.Rank == 1 ? "one index" : "two indices")}");

        (int[] places, bool isOne, Vector? mask) = Places(indices[0], vector.Items.Length, first, name, at);
        if (isOne)
            return Item(0);
        Vector picked = Make(places.Length, at, Item) with { IsList = vector.IsList };
        return mask is null ? picked : new Subset(picked, mask);

        Value Item(int i) => indices.Count == 1
            ? vector.Items[places[i]]
            : Index(Make(Items(vector.Items[places[i]], at), at), [indices[1]], first, name, at);
    }

    /// <summary>
    /// The places that an index picks, from 0, whether it is a single number, and any mask that only the run can apply.
    /// </summary>
    private (int[] Places, bool IsOne, Vector? Mask) Places(Node index, int length, int first, string name, int at)
    {
        if (index is Colons colons && (first == 0 || colons.Parts is [null, null]))
            return (Slice(colons, length), false, null);
        if (index is Colons && _notation.IsDefault && UsedSquareIndex)
        {
            throw new FormulaException(
                index.At, "notations disagree on where a slice starts and ends; set dialect to \"python\" or \"matlab\"");
        }

        int? outer = _indexedLength;
        _indexedLength = length;
        Value value = Visit(index);
        _indexedLength = outer;
        if (value is not Vector { Items: [Scalar { IsTruth: true }, ..] } mask)
            return value is Vector ? ([.. Flatten(value, at).Select(Place)], false, null) : ([Place(value)], true, null);

        Operand[] picks = [.. Flatten(mask, at).Select(pick => pick.Operand)];
        if (picks.Length != length)
        {
            throw new FormulaException(
                at, Invariant($"{picks.Length} conditions cannot pick among {length} values; give them one length"));
        }

        IEnumerable<int> all = Enumerable.Range(0, length);
        if (picks.All(pick => pick.IsConstant))
            return ([.. all.Where(i => picks[i].Constant != 0)], false, null);
        return ([.. all], false, mask);

        int Place(Value item)
        {
            // In x[x > 0], the second x can only be the whole point.
            UsedVectors |= item is Scalar { IsTruth: true, Operand.IsConstant: false };
            double typed = Whole(item, index.At, "an index"), place = typed < 0 && first == 0 ? typed + length : typed - first;
            IndexedLast |= typed == length;
            if (place >= 0 && place < length)
                return (int)place;
            string what = name is "x" or "X" ? "coordinates" : "its elements";
            string advice = typed == 0 && _notation.IsDefault ? "; to count from 0, set dialect = \"python\"" : "";
            if (typed == length && !_notation.IsStated)
                advice = ", since the formula is written as in Python or C";
            throw new FormulaException(at, Invariant(
                $"there is no {name}[{typed}]: {what} run from {name}[{first}] to {name}[{length + first - 1}]{advice}"));
        }
    }

    /// <summary>Python's start:stop:step, whose ends may be negative, missing or out of range.</summary>
    private int[] Slice(Colons slice, int length)
    {
        double step = slice.Parts is [_, _, { } third] ? Whole(third, "a step") : 1;
        if (step == 0)
            throw new FormulaException(slice.At, "a slice needs a step that is not 0");
        double lowest = step > 0 ? 0 : -1, highest = length + lowest;
        double start = End(slice.Parts[0]) ?? (step > 0 ? lowest : highest);
        double stop = End(slice.Parts[1]) ?? (step > 0 ? highest : lowest);
        int count = (int)Math.Max(0, Math.Ceiling((stop - start) / step));
        return [.. Enumerable.Range(0, count).Select(i => (int)(start + (i * step)))];

        double? End(Node? node)
        {
            if (node is null)
                return null;
            double end = Whole(node, "an index");
            return Math.Clamp(end < 0 ? end + length : end, lowest, highest);
        }
    }
}
