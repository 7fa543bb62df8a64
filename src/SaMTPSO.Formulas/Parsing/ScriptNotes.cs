using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Vocabulary;

namespace SaMTPSO.Formulas.Parsing;

/// <summary>What the parsers know of a text so far. Which names are taken decides how the rest is read.</summary>
internal sealed class ScriptNotes(UserNames users, ICollection<string> warnings)
{
    public UserNames Users => users;

    /// <summary>The text's own variables, functions, arguments and counters.</summary>
    public HashSet<string> Defined { get; } = [];

    public bool HasBigOperator { get; set; }

    public bool HasSignedPower { get; set; }

    public void Warn(string warning) => warnings.Add(warning);

    /// <summary>Notes the names that the left side of an assignment defines.</summary>
    public void Define(Node target)
    {
        IEnumerable<Node> parts = target switch
        {
            Listing listing => listing.Items,
            Call call when !Functions.Has(call.Function.Lower) || Functions.MayBeRedefined(call.Function.Lower) =>
                [call.Function, .. call.Arguments],
            _ => [target],
        };
        Defined.UnionWith(parts.OfType<Name>().Select(name => name.Text));
    }

    /// <summary>Whether a name is known to be a number before anything is computed.</summary>
    public bool IsNumber(Name name) => !Defined.Contains(name.Text) && users.Has(name);

    /// <summary>Whether the user or the text has given a name a meaning, which hides any built-in one.</summary>
    public bool IsTaken(Name name) => users.Has(name) || Defined.Contains(name.Text) || Defined.Contains(name.Lower);
}
