using System.Text.RegularExpressions;

namespace SaMTPSO.IO.Toml;

/// <summary>Other optimisers take inf or None for no bound. We need a box, so this says what to write.</summary>
internal static class OpenBounds
{
    public const string Advice = "every parameter needs two finite bounds. Where it has no natural limit, give "
        + "wide ones such as [-1e6, 1e6]; for a positive one of unknown size, write { bounds = [1e-9, 1e9], "
        + "scale = \"log\" } under [parameters].";

    /// <summary>Whether a line has a pair with an end such as None or Inf, which TOML cannot read.</summary>
    public static bool AreWrittenIn(string line) => Regex.IsMatch(
        line, @"^[^""'#]*[\[(,] *[-+]?(None|null|Inf(inity)?|(np|math)\.inf|∞) *[,)\]]");

    /// <summary>Refuses an open end in some bounds, in lists of them, or under a table's keys for them.</summary>
    public static void Refuse(TomlValue? value, IReadOnlyDictionary<string, double> constants)
    {
        switch (value?.Content)
        {
            case TomlTable table:
                Refuse(table, constants);
                break;
            case List<TomlValue> items:
                items.ForEach(item => Refuse(item, constants));
                break;
            case double or string when IsOpen(value.Text, constants):
                throw value.Error($"{value.Key} cannot be left open with '{value.Text}': {Advice}");
        }
    }

    public static void Refuse(TomlTable table, IReadOnlyDictionary<string, double> constants)
    {
        if ((table["lower"] is null) != (table["upper"] is null) && (table["bounds"] ?? table["values"]) is null)
            throw table.Error($"'{(table["lower"] is null ? "lower" : "upper")}' is missing: {Advice}");
        foreach (string key in (string[])["bounds", "lower", "upper"])
            Refuse(table[key], constants);
    }

    private static bool IsOpen(string text, IReadOnlyDictionary<string, double> constants)
    {
        string word = text.Trim().TrimStart('+', '-', '−').ToLowerInvariant();
        return word is "inf" or "infinity" or "∞" or "np.inf" or "math.inf" or "none" or "null" or ""
            && !constants.Keys.Contains(word, StringComparer.OrdinalIgnoreCase);
    }
}
