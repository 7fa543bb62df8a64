using static System.FormattableString;

namespace SaMTPSO;

/// <summary>Numbers as they stand in sentences and formulas.</summary>
internal static class Phrases
{
    public static string Count(long count, string noun, string? plural = null) =>
        Invariant($"{count:N0} {(count == 1 ? noun : plural ?? noun + "s")}");

    public static string Subscript(int number) =>
        string.Concat(Invariant($"{number}").Select(digit => (char)('₀' + (digit - '0'))));
}
