using System.Globalization;

namespace SaMTPSO.Formulas.Vocabulary;

/// <summary>The parts of a name such as x12 or x_12.</summary>
internal readonly record struct NumberedName(string Stem, int Number)
{
    public static NumberedName? Of(string name)
    {
        ReadOnlySpan<char> stem = name.AsSpan().TrimEnd("0123456789"), digits = name.AsSpan(stem.Length);
        return digits.Length is > 0 and < 9
            ? new NumberedName(stem.TrimEnd('_').ToString(), int.Parse(digits, CultureInfo.InvariantCulture))
            : null;
    }
}
