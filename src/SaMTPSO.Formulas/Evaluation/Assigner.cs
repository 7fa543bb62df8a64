using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;
using SaMTPSO.Formulas.Vocabulary;

namespace SaMTPSO.Formulas.Evaluation;

/// <summary>Gives values to names, to lists of names and to elements. A vector that is changed is a new one.</summary>
internal sealed class Assigner(
    Dialect dialect,
    Variables variables,
    NameResolver names,
    Indexer indexer,
    Vectors vectors,
    Grids grids,
    Operators operators,
    SharedArrays shared,
    RunNotes notes,
    Visitor visit)
{
    private const string KeptNumber = "an array of truths or whole numbers keeps any number that it is given, though "
        + "numpy and MATLAB would convert it; multiply the array by 1.0 where it is made.";

    private bool PrefersIndex => dialect.RoundIndex == RoundIndex.Preferred;

    /// <summary>f(x, y) = … defines a function, unless f is a vector.</summary>
    public bool DefinesFunction(Call heading) =>
        !heading.Function.IsBuiltIn && heading.Arguments.All(argument => argument is Name name && !MayBeIndex(name))
        && variables.Find(heading.Function.Text) is not Vector
        && (!Functions.TakesOneNumber(heading.Function.Lower) || Functions.MayBeRedefined(heading.Function.Lower));

    public void Run(Assignment assignment)
    {
        bool takesOutputs =
            assignment is { Target: Listing { Items.Count: > 1 }, Value: Call { Function.Text: not "size" } };
        if (takesOutputs && dialect.HasOutputVariables)
            throw new FormulaException(assignment.At, "only size has several outputs here; ask for the first alone");

        Value value = visit(assignment.Value);
        if (assignment is { Updates: true, Target: Name updated } && value is Vector)
            value = shared.Changed(updated.Text, names.Find(updated), value);
        if (assignment is { Updates: true, Target: Element { Target: Name list } item } && value is Vector
            && names.AsVector(list) is { IsList: true })
        {
            value = shared.Changed(list.Text, visit(item), value);
        }

        bool keepsType = dialect.HasTypes && !assignment.Declares;
        Assign(assignment.Target, keepsType && HoldsDouble(assignment.Target) ? value.AsDouble() : value);
    }

    public void Append(Name list, Node item)
    {
        Value before = names.Resolve(list);
        Value[] items = [.. vectors.Items(before, list.At), visit(item)];
        Assign(list, shared.Changed(list.Text, before, vectors.Make(items, list.At) with { IsList = true }));
    }

    /// <summary>Gives a loop's target each item in turn, or each column.</summary>
    public IEnumerable<Value> AssignEach(Node target, Value source, int at)
    {
        foreach (Value item in dialect.HasRowsAndColumns ? grids.Columns(source, at) : vectors.Items(source, at))
        {
            if (source.Rank == 1)
                shared.Read(null, source);
            Assign(target, SharedArrays.ViewOf(source, item));
            yield return item;
        }
    }

    public void Assign(Node target, Value value)
    {
        switch (target)
        {
            case Name { IsBuiltIn: false } name:
                variables.Set(name.Text, value);
                break;
            case Listing listing:
                Unpack(listing, [.. vectors.Items(value, target.At).Select(item => SharedArrays.ViewOf(value, item))]);
                break;
            case Element { Target: Name name, Indices: [var index] }:
                variables.Set(name.Text, WithElements(name, index, dialect.FirstIndex, value));
                break;
            case Call { Arguments: [var index], Function: { IsBuiltIn: false } name }
                when PrefersIndex || names.AsVector(name) is not null:
                variables.Set(name.Text, WithElements(name, index, first: 1, value));
                break;
            default:
                throw new FormulaException(
                    target.At, "only a name or an element of a vector can be given a value; write == to compare");
        }
    }

    private bool MayBeIndex(Name argument) => PrefersIndex && variables.Find(argument.Text) is not null;

    private bool HoldsDouble(Node target) => target switch
    {
        Name name => variables.Find(name.Text) is Scalar { IsInteger: false },
        Element element => visit(element) is Scalar { IsInteger: false },
        _ => false,
    };

    private void Unpack(Listing targets, Value[] items)
    {
        if (items.Length != targets.Items.Count)
        {
            throw new FormulaException(
                targets.At, Invariant($"{items.Length} values cannot be given to {targets.Items.Count} names"));
        }

        for (int i = 0; i < items.Length; i++)
            Assign(targets.Items[i], items[i]);
    }

    private Value WithElements(Name name, Node index, int first, Value value)
    {
        int at = name.At;
        Value before = names.AsVector(name)
            ?? (dialect.VectorsGrow ? names.Defined.Find(name) ?? new Vector([]) : names.Resolve(name));
        if (!dialect.HasRowsAndColumns)
            return shared.Changed(name.Text, before, Replace(before, name, index, first, Stored(value, before, at)));

        if (before.HoldsTruths() && !value.HoldsTruths())
            notes.Warn(KeptNumber);
        Value row;
        try
        {
            row = Replace(Grids.AsRow(before), name, index, first, Grids.AsRow(value));
        }
        catch (FormulaException mistake) when (mistake.IsMisfit)
        {
            // At home the vector may grow or shrink to fit.
            throw new FormulaException(mistake.At, mistake.Message);
        }

        if (Grids.IsMatrix(before) && Grids.CountOf(row) > Grids.CountOf(before))
            throw FormulaException.Misfit(at, "a matrix cannot grow by one element; make it large enough first");
        bool hasTruths = row is Vector line && line.Items.Any(item => item.HoldsTruths());
        return grids.InShapeOf(before, hasTruths ? vectors.OfOneType(row, at) : row, at);
    }

    /// <summary>numpy converts what an array is given to its type. We keep the fraction, and say so.</summary>
    private Value Stored(Value value, Value array, int at)
    {
        if (!dialect.HasTypedArrays || array is not Vector { IsList: false })
            return value;
        if (!array.MayHoldIntegers())
            return value is Scalar number ? new Scalar(number.Operand) : vectors.AsDoubles(value, at);
        if (array.HoldsTruths() ? !value.HoldsTruths() : !value.HoldsIntegers())
            notes.Warn(KeptNumber);
        return array.HoldsTruths() || !value.HoldsTruths()
            ? value
            : vectors.Map(value, at, truth => new Scalar(truth.Operand, IsInteger: true));
    }

    private Vector Replace(Value before, Name name, Node index, int first, Value value)
    {
        int at = name.At;
        Value[] items = [.. vectors.Items(before, at)];
        if (dialect.VectorsGrow && index is not Colons && indexer.Overshoot(index, items.Length) is > 0 and var missing)
        {
            Vector gap = vectors.Make(missing - 1, at, _ => new Scalar(0));
            return vectors.Make([.. items, .. gap.Items, value.AsScalar(at)], at);
        }

        (int[] places, bool isOne, Vector? mask) = indexer.Select(index, name, items.Length, first);
        bool isList = before is Vector { IsList: true };
        if (isList && !isOne && value is Vector { Items.Length: 1 } && places.Length != 1)
            throw new FormulaException(at, "a slice cannot change the length of a list; make a new list");
        if (mask is not null)
            value = value.Beside(mask, at);

        // Each row of numpy's takes all of a number or a vector.
        bool fillsRows = dialect.HasTypedArrays && !isList && before.Rank == 2;
        for (int i = 0; i < places.Length; i++)
        {
            Value old = items[places[i]];
            Value next = isOne || (fillsRows && value.Rank < 2) ? value : value.Along(i, places.Length, at);
            if (mask is not null)
                next = operators.Choose(mask.Items[i], next, old, at);
            else if (fillsRows)
                next = vectors.Zip(old, next is Vector { Rank: 2, Items: [var row] } ? row : next, at, (_, x) => x);
            else if (isOne && old is Scalar)
                next = next.AsScalar(at);
            items[places[i]] = next;
        }

        return vectors.Make(items, at) with { IsList = isList };
    }
}
