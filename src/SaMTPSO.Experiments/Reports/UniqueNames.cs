namespace SaMTPSO.Experiments.Reports;

/// <summary>Hands out names that differ, by putting a number after one that is taken.</summary>
internal sealed class UniqueNames(string separator, IEnumerable<string> taken)
{
    private const int LongestSlug = 60;

    private readonly HashSet<string> _taken = [.. taken];

    /// <summary>A user's text as part of a file's name, which every system and LaTeX take as it is.</summary>
    public static string Slug(string text, string otherwise)
    {
        string plain =
            string.Concat(text.Select(letter => char.IsAsciiLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' '));
        string slug = string.Join(
            '-', plain[..Math.Min(plain.Length, LongestSlug)].Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return slug == "" ? otherwise : slug;
    }

    public string For(string wanted)
    {
        string name = wanted;
        for (int number = 2; !_taken.Add(name); number++)
            name = Invariant($"{wanted}{separator}{number}");
        return name;
    }
}
