using System.Text.RegularExpressions;

namespace SaMTPSO.Formulas.Lexing;

/// <summary>The commands of LaTeX that are not simply a name, as \sin and \alpha are.</summary>
internal static class Latex
{
    private const string GreekLetters = "αβγδεζηθκλμνξρστφχψω";

    private static readonly string[] GreekNames =
        "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi rho sigma tau phi chi psi omega"
            .Split(' ');

    /// <summary>
    /// Blanks what surrounds an equation: its environment, alignment marks, and the full stop of its sentence.
    /// </summary>
    public static string WithoutLayout(string text)
    {
        if (!AnyCommand.IsMatch(text))
            return text.AsSpan().ContainsAny("²³−√∑") ? FullStop.Replace(text, " ") : text;
        if (Wrapper.Match(text) is { Success: true } wrapper && text.TrimEnd() is [.., '}'] trimmed)
            text = $"{Blank(wrapper)}{text[wrapper.Length..(trimmed.Length - 1)]} {text[trimmed.Length..]}";
        return FullStop.Replace(Alignment.Replace(text, Blank), " ");

        static string Blank(Match match) => new(' ', match.Length);
    }

    public static bool IsLayout(string command) => command is "left" or "right" or "big" or "Big" or "bigl" or "bigr"
        or "Bigl" or "Bigr" or "bigg" or "Bigg" or "biggl" or "biggr"
        or "displaystyle" or "textstyle" or "limits" or "quad" or "qquad"
        or "," or ";" or ":" or "!" or " " or "(" or ")" or "[" or "]";

    public static string? Symbol(string command) => command switch
    {
        "cdot" or "times" => "*",
        "div" => "/",
        "le" or "leq" or "leqslant" => "<=",
        "ge" or "geq" or "geqslant" => ">=",
        "ne" or "neq" => "!=",
        "sim" => "~",
        "frac" or "dfrac" or "tfrac" => "\\frac",
        "sqrt" => "√",
        "sum" => "∑",
        "prod" => "∏",
        "vert" or "lvert" or "rvert" => "|",
        "|" or "Vert" or "lVert" or "rVert" => "‖",
        "lfloor" => "⌊",
        "rfloor" => "⌋",
        "{" => "(",
        "}" => ")",
        _ => command.Length > 0 && char.IsLetter(command[0]) ? null : "\\",
    };

    /// <summary>"alpha" for "α" and the reverse, or null.</summary>
    public static string? OtherSpelling(string name)
    {
        if (name.Length == 1 && GreekLetters.IndexOf(name[0], StringComparison.Ordinal) is >= 0 and int letter)
            return GreekNames[letter];
        return Array.IndexOf(GreekNames, name) is >= 0 and int index ? GreekLetters[index].ToString() : null;
    }

    private static Regex AnyCommand { get; } = new(@"\\[A-Za-z]");

    /// <summary>As Wikipedia's formulas are copied.</summary>
    private static Regex Wrapper { get; } = new(@"\A\s*\{\\(display|text)style");

    private static Regex Alignment { get; } = new(
        @"\\(begin|end)\{(equation|align|aligned|split|gather|multline)\*?\}"
        + @"|\\label\{[\w:.-]*\}|\\nonumber|&|\\\\");

    private static Regex FullStop { get; } = new(@"(?<!\\)[.,](?=(?>\s|\$|\\q?quad|\\[],;)])*\z)");
}
