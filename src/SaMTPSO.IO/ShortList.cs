namespace SaMTPSO.IO;

/// <summary>A list within a message, which must stay short however many items there are.</summary>
internal static class ShortList
{
    /// <summary>The first items, as in "a, b, c and 4 more".</summary>
    public static string Of(IEnumerable<string> items, int most, string separator = ", ")
    {
        string[] all = [.. items];
        string rest = all.Length > most ? FormattableString.Invariant($" and {all.Length - most} more") : "";
        return string.Join(separator, all.Take(most)) + rest;
    }
}
