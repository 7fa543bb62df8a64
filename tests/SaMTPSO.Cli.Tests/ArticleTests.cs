using System.Diagnostics;
using System.Text.RegularExpressions;
using static System.FormattableString;

namespace SaMTPSO.Cli.Tests;

/// <summary>A report's tables and figures, put into an article and compiled by pdflatex.</summary>
public sealed class ArticleTests : IDisposable
{
    private const string Ieee = @"\documentclass[journal]{IEEEtran}";
    private const string Shrunk = "samtpso: a table is scaled down";

    private static readonly string[] Aliases =
        ["CI-HS", "CI-MS", "CI-LS", "PI-HS", "PI-MS", "PI-LS", "NI-HS", "NI-MS", "NI-LS"];

    private readonly ScratchFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [External]
    [Fact]
    public void Eight_columns_with_two_from_MToP_fit_a_two_column_IEEE_article()
    {
        const string Ours = "--algorithms samtpso-s1,samtpso-s2,pso,mfpso,sremto,mfea --evaluations 600 --runs 4";
        string ours = Experiment($"--problems cec17,cmt:2,pepvm {Ours}");
        IEnumerable<string> tasks = Aliases.SelectMany(
            (alias, i) => (string[])[$"CEC17-MTSO{i + 1}-{alias}-T1", $"CEC17-MTSO{i + 1}-{alias}-T2"]);
        Report(ours, Mtop(["MFEA-II", "MTES-KG"], [.. tasks, "CMT2-T1", "PEPVM-T1", "PEPVM-T2", "PEPVM-T3"]));

        string article = Article(Ieee, "cec17-1-task-1-best", "cmt-2-task-1-violation", "pepvm-task-3-transfer",
            "summary-ranks", "summary-tests");
        AssertFits(article);
        AssertFits(Compile("report"));
        Assert.All(["samtpso-s1", "mfea", "MFEA-II", "MTES-KG", "cec17:9", "Iph"], word =>
            Assert.Contains(word, TextOf("article"), StringComparison.Ordinal));
    }

    [External]
    [Fact]
    public void Fifty_tasks_and_twenty_long_names_are_split_so_that_only_the_baseline_is_repeated()
    {
        string[] labels = [.. Enumerable.Range(1, 20)
            .Select(i => Invariant($"a_variant_with_a_long_name w-start=0.{i} no-focus=true"))];
        Report(Mtop(labels, [.. Enumerable.Range(1, 50).Select(task => Invariant($"WCCI20-MaTSO4-T{task}"))]));
        AssertFits(Article(@"\documentclass[conference]{IEEEtran}"));
        AssertFits(Article(Ieee, "wcci20-4-task-50-best", "summary-ranks", "summary-tests"));
        AssertFits(Compile("report"));
        foreach (string text in (string[])[TextOf("article"), TextOf("report")])
        {
            // Each group of columns has the baseline, and ends in one row of tallies.
            int groups = Regex.Count(text, @"\+\s*/\s*=\s*/");
            Assert.Equal(50 * (19 + groups), Regex.Count(text, @"\(\d\.\d\de[-+]\d\d\)"));
        }
    }

    [External]
    [Fact]
    public void On_a_narrower_page_a_table_is_scaled_down_and_the_log_says_so()
    {
        Report(Mtop([.. "ABCDEFGH".Select(letter => $"{letter}")], ["CEC17-MTSO1-CI-HS-T1"]));
        string log = Article(@"\documentclass[12pt]{article}");
        Assert.Contains(Shrunk, log, StringComparison.Ordinal);
        Assert.DoesNotContain("Overfull", log, StringComparison.Ordinal);
    }

    [External]
    [Fact]
    public void Text_beyond_ASCII_comes_out_as_it_went_in()
    {
        string[] same = ["Straße", "Скорость", "温度", "a--b", "[x]", "*y", "50% & #1"];
        IEnumerable<char> alphabets =
            Letters('\u00A1', '\u017F').Concat(Letters('Α', 'Ρ')).Concat(Letters('Σ', 'ω')).Concat(Letters('⁴', '₎'));
        string[] names = ["25 °C", "cafe\u0301 ±2 m²", @"<a>|\^~`_${}", .. same, .. alphabets.Where(it => it != '\u00AD')
            .Chunk(12).Select(it => new string(it))];
        string rows = string.Concat(names.Select((name, t) => Invariant($"p,{t + 1},ring 环,1,{t},\"{name}\"\n")));
        Assert.DoesNotContain("[U+", Report(_folder.Write("names.csv", $"problem,task,algorithm,seed,best,name\n{rows}")),
            StringComparison.Ordinal);

        AssertFits(Article(Ieee));
        AssertFits(Compile("report"));
        Assert.Matches("25 ?[°◦] ?C", TextOf("article"));
        Assert.All([.. same, "ring 环"], name => Assert.Contains(name, TextOf("article"), StringComparison.Ordinal));

        static IEnumerable<char> Letters(char first, char last) =>
            Enumerable.Range(first, last - first + 1).Select(code => (char)code);
    }

    [Fact]
    public void A_script_that_cannot_be_set_is_warned_of() =>
        Assert.Contains("as [U+05D0]", Report(_folder.Write("a.csv", "problem,task,algorithm,seed,best\nci-hs,1,א,1,4")),
            StringComparison.Ordinal);

    private static void AssertFits(string log) =>
        Assert.DoesNotMatch($"Overfull|Float too large|Missing character|multiply.defined|{Shrunk}", log);

    private string Experiment(string options)
    {
        _ = Samtpso.Run($"experiment {options} --shard 1/1 --out", _folder.PathOf("ours")).Succeeded;
        return _folder.PathOf("ours");
    }

    /// <summary>Made-up runs, in the order and the form of MToP's export.</summary>
    private string Mtop(string[] algorithms, string[] tasks)
    {
        var random = new Random(24);
        IEnumerable<string> rows =
            from run in Enumerable.Range(1, 4)
            from algorithm in algorithms.Index()
            from task in tasks
            let pace = algorithm.Index + random.NextDouble()
            from step in Enumerable.Range(1, 6)
            select Invariant($"{100 * step},{1e4 * Math.Exp(-pace * step / 6):g15},{task},{algorithm.Item},{run}\r\n");
        return _folder.Write("mtop.csv", $"EvaluationCount,Values,FunctionID,AlgorithmID,RunID\r\n{string.Concat(rows)}");
    }

    /// <summary>Returns the warnings.</summary>
    private string Report(params string[] sources)
    {
        Outcome outcome = Samtpso.Run("report --out", [_folder.PathOf("out"), .. sources]);
        _ = outcome.Succeeded;
        return outcome.Error;
    }

    /// <summary>Compiles an article of all the tables and some figures, at their own sizes, and returns its log.</summary>
    private string Article(string documentClass, params string[] figures)
    {
        IEnumerable<string> floats = Directory.GetFiles(_folder.PathOf("out/tables")).Order()
            .Select(table => $@"\input{{tables/{Path.GetFileName(table)}}}\clearpage")
            .Concat(figures.Select(
                name => $@"\begin{{figure}}\includegraphics{{figures/{name}.pdf}}\caption{{Curves}}\end{{figure}}"));
        string body = string.Join("\nText.\n", floats);
        _folder.Write("out/article.tex", $"{documentClass}\\usepackage{{graphicx}}\\begin{{document}}\n{body}\n\\end{{document}}");
        return Compile("article");
    }

    private string Compile(string name)
    {
        string[] arguments = ["-interaction=nonstopmode", "-halt-on-error", $"{name}.tex"];
        Tools.Output(new ProcessStartInfo("pdflatex", arguments) { WorkingDirectory = _folder.PathOf("out") });
        return File.ReadAllText(_folder.PathOf($"out/{name}.log"));
    }

    private string TextOf(string name) => Tools.Output("pdftotext", "-raw", _folder.PathOf($"out/{name}.pdf"), "-");
}
