using System.Globalization;

namespace SaMTPSO;

/// <summary>Numbers as users type them, read the same way in every locale.</summary>
internal static class Typed
{
    public static double Number(string text, string what) =>
        double.TryParse(Plain(text), NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
            ? value
            : throw new InvalidInputException($"{what} needs a finite number such as 0.5 or 1e-3, not '{text}'.");

    /// <summary>Takes 100000, 100_000 and 1e5 alike.</summary>
    public static long Integer(string text, string what) =>
        long.TryParse(Plain(text), NumberStyles.Float, CultureInfo.InvariantCulture, out long value) && (text.Contains('e', StringComparison.OrdinalIgnoreCase) || !text.Contains('.', StringComparison.Ordinal))
            ? value
            : throw new InvalidInputException($"{what} needs a whole number such as 50 or 1e5, of at most 18 digits, not '{text}'.");

    private static string Plain(string text) => text.Replace('\u2212', '-').Replace("_", "", StringComparison.Ordinal);
}
