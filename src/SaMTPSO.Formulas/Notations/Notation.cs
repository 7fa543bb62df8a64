using System.Text.RegularExpressions;

namespace SaMTPSO.Formulas.Notations;

/// <summary>How a text is read, and the tell-tales that decide it.</summary>
/// <param name="Dialect">Whose rules hold.</param>
/// <param name="FirstIndex">Of an index in square brackets.</param>
/// <param name="IsStated">Whether the user named the dialect, so that its rules need no warning.</param>
internal sealed partial record Notation(Dialect Dialect, int FirstIndex, bool IsStated = false)
{
    private const RegexOptions Options = RegexOptions.IgnorePatternWhitespace | RegexOptions.Multiline | RegexOptions.ExplicitCapture;

    private const string Comment = """ `[^`\n]*` | \#.* | (%|//)(?<=(^|;)[ \t]*(%|//)).* | /\*(?s:.*?)(\*/|\z) """;

    /// <summary>Whether a hint in the text offers another reading if this one fails.</summary>
    public bool HasRival { get; init; }

    public bool IsDefault => Dialect == Dialect.Own && FirstIndex == 1 && !IsStated;

    public static Notation Of(Dialect dialect) => new(dialect, dialect is Dialect.Python or Dialect.CSharp ? 0 : 1);

    /// <summary>
    /// The readings to try, in order. A tell-tale cannot be in a formula of our own, so it decides. A hint can, in a branch
    /// that is never taken or beside the user's names, so it counts only if our own reading fails.
    /// </summary>
    public static Notation[] Readings(string text, Dialect? stated)
    {
        if (stated is { } dialect)
            return [Of(dialect) with { IsStated = true }];
        Dialect? told = Find(TellTale(), text);
        if (told is not null && !CountsWithKeyword().IsMatch(text))
            return [Of(told.Value)];

        Notation own = Of(Dialect.Own);
        Dialect? hinted = told ?? Find(Hint(), text);
        if (hinted is null && !IndexFromZero().IsMatch(text))
            return [own];
        return [own with { HasRival = true }, hinted is null ? own with { FirstIndex = 0 } : Of(hinted.Value)];
    }

    /// <summary>Whether calling this function is one of the hints.</summary>
    public static bool IsHint(string function) => function is "len" or "range"
        or "POWER" or "SUMSQ" or "SUMPRODUCT" or "SUMXMY2" or "AVERAGE" or "PRODUCT" or "IFERROR";

    private static Dialect? Find(Regex signs, string text)
    {
        for (Match match = signs.Match(text); match.Success; match = match.NextMatch())
        {
            foreach (Dialect dialect in Enum.GetValues<Dialect>())
            {
                if (match.Groups[dialect.ToString()].Success)
                    return dialect;
            }
        }

        return null;
    }

    [GeneratedRegex(Comment + """
        | (?<Excel> \A\s*= | \bPI\(\) | <> )
        | (?<Python> \b(np|numpy|math|torch|jnp|scipy)\.[A-Za-z] | \blambda([ ]+\w+[ ]*(,[ ]*\w+[ ]*)*)?:(?!=)
            | \b(def[ ]+\w+[ ]*\( | import[ ]+\w | for[ ]+[\w, ()]{1,80}[ ]in\b) | \[[ ]*: | :[ ]*(-[ ]*\d+[ ]*)?\]
            | \bif\b(?<=[\w)\]][ ]+if)(?<!(?i:else|and|or)[ ]+if) | \.(sum|prod|mean|dot|max|min)\( | \.(shape|T)\b
            | :(?=[ \t\r]*$)(?<=^[ \t]*(if|else)\b.{0,200}) )
        | (?<CSharp> \b(MathF?\.|std::|Enumerable\.)[A-Za-z] | => | \.(Length|Sum|Select)\b | \bfor(each)?[ ]*\((int|var)\b
            | \b(double|float|var|int)(\[\]|[ ]*\*)?[ ]+\*?\w+[ ]*[=(\[;,] | \((double|float|int)\)(?<![\w][ ]*\(\w+\)) )
        | (?<Matlab> @\((?<![\w)\]][ ]*@\() | \bfunction[ ]+[\w\[] | ~= | \.\.\.[ \t]*\r?$ | \bfor[ ]+\w+[ ]*=
            | \.[*/^](?<!(^|[^\w.])\d+\..) | '(?<=[\w)\].]')(?!\w) | \bend\b(?<=[:(\[][ ]*end)(?!\s*,)
            | \[(?<![\w\])]\s*\[)[ ]*-?[\d.]+[ ]+-?[\d.][-\d.e ;]*\] )
        """, Options)]
    private static partial Regex TellTale();

    [GeneratedRegex(Comment + """
        | (?<Excel> \b(POWER|SUMSQ|SUMPRODUCT|SUMXMY2|AVERAGE|PRODUCT|IFERROR)\( | \bSUM\((?![A-Za-z],)
            | \d:\$?[A-Z]\$?\d | \b[A-Z]{2,}\([^()\n;]{1,200}; )
        | (?<Python> \b(len|range)\( )
        | (?<Matlab> \b[xX]\([ ]*\d+[ ]*[):] | ^end\b )
        | (?<CSharp> \.\d+[fdFD]\b | \bM_PI\b )
        """, Options)]
    private static partial Regex Hint();

    /// <summary>Our loops may count with any word, even one that looks like a tell-tale.</summary>
    [GeneratedRegex(@"(?i:(sum|prod)\s*\(\s*(end|if|for|int|var|float|double|import|function)\s*,)")]
    private static partial Regex CountsWithKeyword();

    [GeneratedRegex(@"[\w\]]\[ *(0|- *\d+) *\]")]
    private static partial Regex IndexFromZero();
}
