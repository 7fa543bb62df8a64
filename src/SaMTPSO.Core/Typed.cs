using System.Globalization;

namespace SaMTPSO;

/// <summary>A value as a user typed it, read the same way in every locale.</summary>
/// <param name="Text">What was typed.</param>
/// <param name="What">What an error calls it.</param>
internal readonly record struct Typed(string Text, string What)
{
    private string Plain => Text.Replace('\u2212', '-').Replace("_", "", StringComparison.Ordinal);

    public double Number() => double.TryParse(Plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
        ? value
        : throw Wrong("a finite number such as 0.5 or 1e-3");

    /// <summary>Takes 100000, 100_000 and 1e5 alike. It refuses 1.000, which is a thousand to half of the world.</summary>
    public long Int64() =>
        long.TryParse(Plain, NumberStyles.Float, CultureInfo.InvariantCulture, out long value) && (Text.AsSpan().ContainsAny('e', 'E') || !Text.AsSpan().Contains('.'))
            ? value
            : throw Wrong("a whole number such as 50 or 1e5, of at most 18 digits");

    public int Int32() => Int64() is >= int.MinValue and <= int.MaxValue and long value
        ? (int)value
        : throw new InvalidInputException($"{What} is {Text}, which is far too large; use a smaller number.");

    public bool Boolean() => bool.TryParse(Text, out bool value) ? value : throw Wrong("true or false");

    private InvalidInputException Wrong(string wanted) => new($"{What} needs {wanted}, not '{Text}'.");
}
