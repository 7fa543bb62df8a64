using SaMTPSO.Formulas.Notations;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Values;
using SaMTPSO.Formulas.Vocabulary;

namespace SaMTPSO.Formulas.Evaluation;

/// <summary>Works out the vectors that a text writes out: lists, matrices and ranges.</summary>
internal sealed class VectorLiterals(
    Dialect dialect, NameResolver names, Vectors vectors, Grids grids, FixedNumbers known, Visitor visit)
{
    /// <summary>Keeps rounding from losing the last number of a range such as 0:0.1:0.3.</summary>
    private const double Slack = 1e-10;

    public Value List(Listing listing)
    {
        Value[] items = [.. listing.Items.Select(visit.Invoke)];
        if (dialect.Lists != ListSyntax.Rows)
            return vectors.Make(items, listing.At) with { IsList = dialect.PlusJoinsLists };
        return listing.Joins && items is [var only] ? only : grids.Join(items, listing.Joins, listing.At);
    }

    /// <summary>first:step:last, or the cells from A1 to A5.</summary>
    public Vector Range(Colons colons)
    {
        if (dialect.HasCells && colons.Parts is [Name from, Name to]
            && NumberedName.Of(from.Text) is (var column, var top)
            && NumberedName.Of(to.Text) is (var other, var bottom) && column == other)
        {
            return vectors.Make(
                bottom - top + 1, colons.At, i => names.Resolve(new Name(from.At, Invariant($"{column}{top + i}"))));
        }

        if (!dialect.ColonCounts || colons.Parts.Contains(null))
        {
            throw new FormulaException(
                colons.At, "a colon belongs in an index, or in a range within one column such as A1:A5");
        }

        double[] parts = [.. colons.Parts.Select(part => known.Real(visit(part!), part!.At, "a range"))];
        double step = parts.Length == 3 ? parts[1] : 1;
        return vectors.Sequence(parts[0], step, Math.Floor(((parts[^1] - parts[0]) / step) + Slack) + 1, colons.At);
    }
}
