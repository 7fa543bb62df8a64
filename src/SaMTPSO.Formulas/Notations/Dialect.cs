namespace SaMTPSO.Formulas.Notations;

/// <summary>Whose rules hold where notations disagree.</summary>
internal enum Dialect
{
    /// <summary>Our own, which is also that of print.</summary>
    Own,
    Python,
    Matlab,
    Excel,
    CSharp,
}

internal static class Dialects
{
    private static readonly string[] Usual = ["samtpso", "python", "matlab", "excel", "csharp"];

    public static Dialect Parse(string text) => text.Trim().ToLowerInvariant() switch
    {
        "samtpso" or "own" or "print" or "latex" or "tex" => Dialect.Own,
        "python" or "python3" or "py" or "numpy" or "scipy" => Dialect.Python,
        "matlab" or "octave" => Dialect.Matlab,
        "excel" or "spreadsheet" or "sheets" or "libreoffice" or "calc" => Dialect.Excel,
        "csharp" or "c#" or "cs" or "c" or "c++" or "cpp" or "java" => Dialect.CSharp,
        var other => throw new InvalidInputException(
            $"'{other.ReplaceLineEndings(" ")}' is not a dialect; {Spelling.Advice(other, Usual)}"),
    };
}
