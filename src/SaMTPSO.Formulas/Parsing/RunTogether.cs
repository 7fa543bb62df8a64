using System.Text.RegularExpressions;
using SaMTPSO.Formulas.Lexing;
using SaMTPSO.Formulas.Syntax;
using SaMTPSO.Formulas.Vocabulary;

namespace SaMTPSO.Formulas.Parsing;

/// <summary>Parts the names that print runs together, as in 2πxy and sinx.</summary>
internal static class RunTogether
{
    private const int LongestWord = 12;

    /// <summary>
    /// The tokens with every unknown word that is made of known ones cut up, or null if there is none.
    /// </summary>
    public static List<Token>? Part(List<Token> tokens, Script script, UserNames names, ICollection<string> warnings)
    {
        HashSet<string> defined = new(script.Defined, StringComparer.OrdinalIgnoreCase);
        List<Token> parted = [];
        foreach (Token token in tokens)
        {
            Capture[] pieces = token.Kind == TokenKind.Word && token.Text.Length <= LongestWord && !IsKnown(token.Text)
                ? Pieces.Match(token.Text).Groups["piece"].Captures.ToArray()
                : [];
            string[] words = [.. pieces.Select(piece => piece.Value)];
            if (words.Length < 2 || words[0] == "e" || words.Distinct().Count() < words.Length || !words.All(IsFactor))
            {
                parted.Add(token);
                continue;
            }

            // With the user's own letters it could as well be a slip.
            string reading = string.Join(' ', words);
            if (words.Any(names.HasExactly))
                warnings.Add($"'{token.Text}' is not a name, so it is read as {reading}; write * to multiply.");
            parted.Add(token with { Text = words[0] });
            foreach (Capture piece in pieces.Skip(1))
                parted.Add(new Token(TokenKind.Word, piece.Value, token.At + piece.Index));
        }

        return parted.Count > tokens.Count ? parted : null;

        bool IsKnown(string word) => defined.Contains(word) || names.Has(new Name(0, word))
            || Functions.Has(word.ToLowerInvariant()) || Constants.Has(word.ToLowerInvariant());

        bool IsFactor(string word) => script.Defined.Contains(word) || names.HasExactly(word) || word is "π" or "e"
            || Functions.TakesOneNumber(word) || (word[0] is 'x' or 'y' or 'z' && names.Scope.Parameters.Count == 0);
    }

    private static Regex Pieces { get; } = new(
        @"\A(?<piece>(?>sinh?|cosh?|tanh?|exp|ln|log|\p{L}(_?[0-9]+|_\p{L})?))+\z");
}
