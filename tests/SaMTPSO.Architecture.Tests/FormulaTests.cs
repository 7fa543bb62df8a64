using System.Text.RegularExpressions;
using static SaMTPSO.Architecture.Tests.Compiled;

namespace SaMTPSO.Architecture.Tests;

/// <summary>What keeps the formulas' compiler portable, and its notations readable in one place.</summary>
public class FormulaTests
{
    private const string Formulas = "SaMTPSO.Formulas", Notations = $"{Formulas}.Notations";

    private static readonly string Folder = Path.Combine(Checkout.Root, "src", Formulas);

    [Fact]
    public void Formulas_use_only_the_core_and_no_files_or_console()
    {
        var ours = Uses.Where(use => use.Assembly is Formulas or "SaMTPSO.Core").Select(use => use.From).ToHashSet();
        string[] runtime = Places("System");
        string[] outside = Places("System.Console", "System.IO", "System.Diagnostics.Process");
        Assert.Contains(Uses, use => use.Assembly == Formulas);
        Forbid(use => use.Assembly == Formulas && (use.IsOf(outside) || !(use.IsOf(runtime) || ours.Contains(use.To))));
    }

    [Theory]
    [InlineData("Notations")]
    [InlineData("Syntax")]
    [InlineData("Emitting")]
    [InlineData("Lexing", "Notations")]
    [InlineData("Vocabulary", "Syntax", "Emitting", "Lexing")]
    [InlineData("Parsing", "Notations", "Syntax", "Lexing", "Vocabulary")]
    [InlineData("Values", "Notations", "Syntax", "Emitting")]
    [InlineData("Library", "Notations", "Syntax", "Emitting", "Values")]
    [InlineData("Evaluation", "Notations", "Syntax", "Emitting", "Vocabulary", "Values", "Library")]
    public void A_stage_uses_only_those_before_it(string stage, params string[] allowed)
    {
        string[] here = Places($"{Formulas}.{stage}");
        IEnumerable<string> others = Directory.GetDirectories(Folder).Select(folder => Path.GetFileName(folder))
            .Except([stage, .. allowed]);
        string[] barred = Places([.. others.Append("FormulaCompiler").Select(other => $"{Formulas}.{other}")]);
        Forbid(use => use.IsFrom(here) && use.IsOf(barred));
    }

    [Fact]
    public void Only_the_table_of_rules_and_the_detector_name_a_dialect()
    {
        string[] table = Places($"{Notations}.Dialects"), dialect = Places($"{Notations}.Dialect");
        string[] insiders = [.. table, .. dialect, .. Places($"{Notations}.NotationDetector")];
        Forbid(use => use.IsOf(table) && use.Member != "Parse" && !use.IsFrom(insiders));

        // A problem file may parse a dialect's name and sign itself with it, but no stage may go by that.
        Assert.Contains(Uses, use => use.IsOf(dialect) && use.Member == "get_Name");
        Forbid(use => use.Assembly == Formulas && !use.IsFrom(insiders)
            && (use.IsOf(table) || (use.IsOf(dialect) && use.Member is "get_Name" or "get_Spellings")));
    }

    [Fact]
    public void No_type_of_the_formulas_is_partial()
    {
        string[] files = Directory.GetFiles(Folder, "*.cs", SearchOption.AllDirectories);
        Assert.NotEmpty(files);
        var declaration = new Regex(@"\bpartial\s+(class|record|struct|interface)\b");
        Assert.All(files, file => Assert.False(declaration.IsMatch(File.ReadAllText(file)), file));
    }
}
