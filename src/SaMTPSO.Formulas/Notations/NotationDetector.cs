using System.Text.RegularExpressions;

namespace SaMTPSO.Formulas.Notations;

/// <summary>
/// Tells a text's notation. A tell-tale cannot be in a formula of our own, so it decides. A hint can, in a branch that
/// is never taken or beside the user's names, so it counts only if our own reading fails.
/// </summary>
internal static class NotationDetector
{
    private const RegexOptions Options =
        RegexOptions.IgnorePatternWhitespace | RegexOptions.Multiline | RegexOptions.ExplicitCapture;

    private const string Comment = """ `[^`\n]*` | \#.* | (%|//)(?<=(^|;)[ \t]*(%|//)).* | /\*(?s:.*?)(\*/|\z) """;

    /// <summary>The readings to try, in order.</summary>
    /// <param name="text">The formula.</param>
    /// <param name="stated">The dialect that the user named, if any.</param>
    /// <param name="countsFromZero">Whether to count from 0 where the text does not tell.</param>
    public static Notation[] Readings(string text, Dialect? stated, bool countsFromZero)
    {
        if (stated is not null)
            return [new Notation(stated, Grounds.Stated)];
        Notation? told = Find(TellTale, text);
        if (told is not null && !CountsWithKeyword.IsMatch(text))
            return [told];

        Notation fromZero = new(Dialects.OwnFromZero, Grounds.Assumed);
        Notation own = countsFromZero ? fromZero : new(Dialects.Own, Grounds.Assumed);
        Notation? rival = told ?? Find(Hint, text) ?? (IndexFromZero.IsMatch(text) ? fromZero : null);
        return rival is null ? [own] : [own with { HasRival = true }, rival];
    }

    /// <summary>Whether calling this function is one of the hints.</summary>
    public static bool IsHint(string function) => function is "len" or "range"
        or "POWER" or "SUMSQ" or "SUMPRODUCT" or "SUMXMY2" or "AVERAGE" or "PRODUCT" or "IFERROR";

    /// <summary>Each group of <paramref name="signs"/> has a dialect's name. The first that matches decides.</summary>
    private static Notation? Find(Regex signs, string text)
    {
        for (Match match = signs.Match(text); match.Success; match = match.NextMatch())
        {
            foreach (Dialect dialect in Dialects.All)
            {
                if (match.Groups[dialect.Name].Success)
                    return new Notation(dialect, Grounds.Detected);
            }
        }

        return null;
    }

    private static Regex TellTale { get; } = new(Comment + """
        | (?<Excel> \A\s*= | \bPI\(\) | <> )
        | (?<Python> \b(np|numpy|math|torch|jnp|scipy)\.[A-Za-z] | \blambda([ ]+\w+[ ]*(,[ ]*\w+[ ]*)*)?:(?!=)
            | \b(def[ ]+\w+[ ]*\( | import[ ]+\w | for[ ]+[\w, ()]{1,80}[ ]in\b) | \[[ ]*: | :[ ]*(-[ ]*\d+[ ]*)?\]
            | \bif\b(?<=[\w)\]][ ]+if)(?<!(?i:else|and|or)[ ]+if) | \.(sum|prod|mean|dot|max|min)\( | \.(shape|T)\b
            | :(?=[ \t\r]*$)(?<=^[ \t]*(if|else)\b.{0,200}) )
        | (?<CSharp> \b(MathF?\.|std::|Enumerable\.)[A-Za-z] | => | \.(Length|Sum|Select)\b
            | \bfor(each)?[ ]*\((int|var)\b | \b(double|float|var|int)(\[\]|[ ]*\*)?[ ]+\*?\w+[ ]*[=(\[;,]
            | \((double|float|int)\)(?<![\w][ ]*\(\w+\)) )
        | (?<Matlab> @\((?<![\w)\]][ ]*@\() | \bfunction[ ]+[\w\[] | ~= | \.\.\.[ \t]*\r?$ | \bfor[ ]+\w+[ ]*=
            | \.[*/^](?<!(^|[^\w.])\d+\..) | '(?<=[\w)\].]')(?!\w) | \bend\b(?<=[:(\[][ ]*end)(?!\s*,)
            | \[(?<![\w\])]\s*\[)[ ]*-?[\d.]+[ ]+-?[\d.][-\d.e ;]*\] )
        """, Options);

    private static Regex Hint { get; } = new(Comment + """
        | (?<Excel> \b(POWER|SUMSQ|SUMPRODUCT|SUMXMY2|AVERAGE|PRODUCT|IFERROR)\( | \bSUM\((?![A-Za-z],)
            | \d:\$?[A-Z]\$?\d | \b[A-Z]{2,}\([^()\n;]{1,200}; )
        | (?<Python> \b(len|range)\( )
        | (?<Matlab> \b[xX]\([ ]*\d+[ ]*[):] | ^end\b )
        | (?<CSharp> \.\d+[fdFD]\b | \bM_PI\b )
        """, Options);

    /// <summary>Our loops may count with any word, even one that looks like a tell-tale.</summary>
    private static Regex CountsWithKeyword { get; } = new(
        @"(?i:(sum|prod)\s*\(\s*(end|if|for|int|var|float|double|import|function)\s*,)");

    private static Regex IndexFromZero { get; } = new(@"[\w\]]\[ *(0|- *\d+) *\]");
}
