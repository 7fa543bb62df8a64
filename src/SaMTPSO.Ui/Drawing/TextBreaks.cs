using System.Globalization;

namespace SaMTPSO.Ui.Drawing;

/// <summary>Where text may be cut without parting a character from its accents, or a surrogate pair.</summary>
internal static class TextBreaks
{
    /// <summary>The last such place that is not after an index.</summary>
    public static int AtOrBefore(string text, int index)
    {
        int place = 0;
        while (place < text.Length && place + StringInfo.GetNextTextElementLength(text, place) is var next && next <= index)
            place = next;
        return place;
    }

    /// <summary>The pieces that a line may end after: a word with its space, or one character of a script without spaces.</summary>
    public static IEnumerable<string> Pieces(string text)
    {
        foreach (string word in text.Split([' ', '\n', '\t'], StringSplitOptions.RemoveEmptyEntries))
        {
            int start = 0;
            for (int i = 1; i < word.Length; i++)
            {
                if ((IsUnspaced(word[i - 1]) || IsUnspaced(word[i])) && char.IsLetterOrDigit(word, i))
                {
                    yield return word[start..i];
                    start = i;
                }
            }

            yield return word[start..] + " ";
        }
    }

    /// <summary>Chinese and Japanese, with their punctuation.</summary>
    private static bool IsUnspaced(char letter) => letter is (>= '\u2E80' and <= '\u9FFF') or (>= '\uFF00' and <= '\uFFEF');
}
