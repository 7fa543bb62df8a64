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
    Operators operators,
    Visitor visit)
{
    private bool PrefersIndex => dialect.RoundIndex == RoundIndex.Preferred;

    /// <summary>f(x, y) = … defines a function, unless f is a vector.</summary>
    public bool DefinesFunction(Call heading) =>
        !heading.Function.IsBuiltIn && heading.Arguments.All(argument => argument is Name name && !MayBeIndex(name))
        && variables.Find(heading.Function.Text) is not Vector
        && (!Functions.TakesOneNumber(heading.Function.Lower) || Functions.MayBeRedefined(heading.Function.Lower));

    public void Run(Assignment assignment)
    {
        Value value = visit(assignment.Value);
        bool keepsType = dialect.HasTypes && !assignment.Declares;
        Assign(assignment.Target, keepsType && HoldsDouble(assignment.Target) ? value.AsDouble() : value);
    }

    public void Append(Name list, Node item)
    {
        Value[] items = [.. vectors.Items(names.Resolve(list), list.At), visit(item)];
        Assign(list, vectors.Make(items, list.At) with { IsList = true });
    }

    public void Assign(Node target, Value value)
    {
        switch (target)
        {
            case Name { IsBuiltIn: false } name:
                variables.Set(name.Text, value);
                break;
            case Listing listing:
                Unpack(listing, vectors.Items(value, target.At));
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

    private Vector WithElements(Name name, Node index, int first, Value value)
    {
        int at = name.At;
        Value before = names.AsVector(name)
            ?? (dialect.VectorsGrow ? names.Defined.Find(name) ?? new Vector([]) : names.Resolve(name));
        Value[] items = [.. vectors.Items(before, at)];
        if (dialect.VectorsGrow && index is not Colons && indexer.Overshoot(index, items.Length) is > 0 and var missing)
        {
            Vector gap = vectors.Make(missing - 1, at, _ => new Scalar(0));
            return vectors.Make([.. items, .. gap.Items, value.AsScalar(at)], at);
        }

        (int[] places, bool isOne, Vector? mask) = indexer.Select(index, name, items.Length, first);
        for (int i = 0; i < places.Length; i++)
        {
            Value old = items[places[i]];
            if (mask is not null)
                items[i] = operators.Choose(mask.Items[i], value.Beside(mask, at).Along(i, places.Length, at), old, at);
            else if (isOne)
                items[places[i]] = old is Scalar ? value.AsScalar(at) : value;
            else
                items[places[i]] = value.Along(i, places.Length, at);
        }

        return vectors.Make(items, at) with { IsList = before is Vector { IsList: true } };
    }
}
