using System.Text;

namespace SaMTPSO.Experiments.Reports.Latex;

/// <summary>
/// Turns any text into LaTeX that needs no package, for one file. A letter that pdflatex has no font for, such as a
/// Chinese or a Cyrillic one, is drawn, and the file must then begin with <see cref="Definitions"/>.
/// </summary>
internal sealed class LatexText
{
    /// <summary>In prose, a longer word may be broken anywhere.</summary>
    private const int LongestWord = 24;

    private readonly SortedDictionary<Rune, string> _drawn = [];
    private readonly SortedSet<Rune> _unshown = [];

    /// <summary>What the text so far needs to be defined.</summary>
    public string Definitions => _drawn.Count == 0 ? "" : DrawnLetters.Commands + string.Concat(_drawn.Values);

    /// <summary>The letters that were written as their code points.</summary>
    public IReadOnlyCollection<Rune> Unshown => _unshown;

    public string Escape(string text) => string.Concat(Letters(text));

    /// <summary>The same, for text that LaTeX breaks into lines.</summary>
    public string Prose(string text) =>
        string.Join(' ', text.Split(' ')
            .Select(word => string.Join(word.Length > LongestWord ? @"\allowbreak{}" : "", Letters(word))));

    private List<string> Letters(string text)
    {
        List<string> letters = [];
        foreach (Rune letter in text.EnumerateRunes())
        {
            // Two of these would join into a dash or a quotation mark.
            if (letters is [.., ['-' or '\'' or ','] sign] && sign[0] == letter.Value)
                letters[^1] += "{}";
            if (letters is [.., [.., not ' '] last] && LatexSymbols.AccentOf(letter) is { } accent)
                letters[^1] = $@"\{accent}{{{(last == "i" ? @"\i" : last)}}}";
            else
                letters.Add(LatexSymbols.Find(letter) ?? Draw(letter));
        }

        return letters;
    }

    private string Draw(Rune letter)
    {
        if (!_drawn.ContainsKey(letter) && DrawnLetters.Define(letter) is { } definition)
            _drawn[letter] = definition;
        if (_drawn.ContainsKey(letter))
            return DrawnLetters.Use(letter);

        _unshown.Add(letter);
        return $"{{{CodePoint.Of(letter)}}}";
    }
}
