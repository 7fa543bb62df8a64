using System.Text.RegularExpressions;
using SaMTPSO.Rules;

namespace SaMTPSO.IO.Variants;

/// <summary>Reads what <c>--set</c> takes: one or more of NAME=VALUE, such as "N=30 k=0.5".</summary>
internal static partial class ConstantsText
{
    /// <summary>Each name with the text of its value, which in an experiment may be a list such as 10,20,40.</summary>
    public static IEnumerable<(string Name, string Value)> Split(Typed typed)
    {
        string[] parts = NameAndSign().Split(typed.Text);
        if (parts.Length == 1 || parts[0].Trim().Length > 0)
            throw new InvalidInputException($"{typed.What} needs a constant's name and its value, such as N=30, not '{typed.Text}'.");
        return parts[1..].Chunk(2).Select(pair => (pair[0], pair[1].Trim()));
    }

    /// <summary>The constants, with those of the text changed or added.</summary>
    public static RuleConstants Apply(RuleConstants constants, Typed typed)
    {
        foreach ((string name, string value) in Split(typed))
        {
            if (value.Contains(',', StringComparison.Ordinal))
            {
                throw new InvalidInputException(
                    $"{typed.What} {name} needs one number here, with a point for decimals; only an experiment takes a list.");
            }

            if (SettingFields.Keys.Contains(name))
                throw new InvalidInputException($"{name} is a setting, not a constant; give --{name} {value}.");
            if (constants.Count > 2 * VariantFile.ConstantLimit)
                throw new InvalidInputException($"{typed.What} names more constants than a variant can have; remove some.");
            constants = constants.With(name, new Typed(value, $"{typed.What} {name}").Number());
        }

        return constants;
    }

    [GeneratedRegex(@"(?:^|[\s,;]+)(\p{L}[\p{L}\p{N}_]*)\s*=", RegexOptions.NonBacktracking)]
    private static partial Regex NameAndSign();
}
