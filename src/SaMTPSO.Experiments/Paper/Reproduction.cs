using SaMTPSO.Experiments.Plans;
using SaMTPSO.Experiments.Reports;
using SaMTPSO.Experiments.Sources;
using SaMTPSO.Experiments.Storage;

namespace SaMTPSO.Experiments.Paper;

/// <summary>The paper's four experiments and the control that it lacks: their plans, and their report.</summary>
internal static class Reproduction
{
    private const string S1 = "samtpso-s1", S2 = "samtpso-s2", Pso = "pso", Mfea = "mfea", Mfpso = "mfpso";
    private const int QuickRuns = 2;

    public static bool IsIn(string folder) => !new ExperimentFolder(folder).Exists && Plans(folder, quick: false).All(part => new ExperimentFolder(part.Folder).Exists);

    /// <summary>Whether a folder is one of a reproduction's, whose report has a place only for the paper's own columns.</summary>
    public static bool Owns(string folder)
    {
        string path = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        return Path.GetDirectoryName(path) is { } parent && IsIn(parent) && Plans(parent, quick: false).Any(part => part.Folder == path);
    }

    /// <summary>The sweeps leave out the default value, which the first plan has already run. A quick form cuts the five-task runs short.</summary>
    public static IEnumerable<(string Folder, Plan Plan)> Plans(string folder, bool quick, int? runs = null)
    {
        string sremto = SremtoOf(folder);
        return
        [
            Part("cec17", "cec17", [S1, S2, Pso, Mfpso, sremto, Mfea]),
            quick ? Part("five", "five", [S1, S2, Pso, sremto, Mfea], "generations", "200") : Part("five", "five", [S1, S2, Pso, sremto, Mfea]),
            Part("sweep-bp", "cec17", [S1], "bp", "0.0001", "0.0005", "0.005", "0.01", "0.05", "0.1"),
            Part("sweep-lp", "cec17", [S1], "lp", "1", "2", "5", "20", "50", "100"),
            Part("redraw", "cec17", [S1, S2, Pso], "boundary", "redraw"),
            Part("mirror", "cec17", [S1, S2, Pso], "mirror", "true"),
        ];

        (string, Plan) Part(string name, string suite, string[] algorithms, string? setting = null, params string[] values) => (
            Path.Combine(folder, name),
            new Plan(Plan.Expand([suite]), [.. algorithms.Select(AlgorithmCatalog.Named)], runs ?? (quick ? QuickRuns : PaperTables.Runs))
            {
                Values = setting is null ? [] : new Dictionary<string, string[]> { [setting] = values },
            });
    }

    public static Report Report(string folder)
    {
        Results[] parts = [.. Plans(folder, quick: false).Select(part => FolderSource.Read(part.Folder))];
        (Results cec17, Results five) = (parts[0], parts[1]);
        (Results redraw, Results mirror) = (parts[4], parts[5]) = (Suffixed(parts[4], "boundary=redraw"), Suffixed(parts[5], "mirror=true"));
        Results swarms = cec17.Only(S1, S2, Pso), rivals = cec17.Only(S1, S2, Mfpso, SremtoOf(folder), Mfea);
        Results bp = Sweep(parts[2], cec17, "bp=0.001", at: 2), lp = Sweep(parts[3], cec17, "lp=10", at: 3);

        // The mean scores are those printed in the paper, in the order of each comparison's columns.
        Comparison[] scored =
        [
            new("S1 against PSO on cec17", cec17.Only(S1, Pso), [-21.7, 21.7]),
            new("S2 against PSO on cec17", cec17.Only(S2, Pso), [-24.7, 24.7]),
            new("Five algorithms on cec17", rivals, [-40.3, -41.2, 94.6, -24.5, 11.4]),
            new("Five algorithms on five", five, [-52.6, -40.7, -25.3, -47.4, 166]),
            new("The bp sweep", bp, [-14.9, -25.5, -24.7, -21.3, -16.8, 47.2, 56.0]),
            new("The LP sweep", lp, [57.9, -5.31, -12.6, -15.3, -14.3, -5.16, -5.27]),
        ];
        List<Block> blocks =
        [
            new Heading(1, "SaMTPSO: the paper, reproduced"), .. SourceSections.Status(parts),
            new Heading(2, "Outcome"),
            .. PaperSections.Tally([("cec17", cec17), ("five", five), ("cec17", parts[2]), ("cec17", parts[3]), ("cec17", redraw), ("cec17", mirror)]),
            .. PaperSections.Rankings(scored),
            new Heading(2, "1. Against PSO"),
            .. Named("swarms", [.. PaperSections.Cells(swarms), .. PaperSections.Transfer(cec17.Only(S1, S2))]),
            .. Named("swarms", FigureSections.Curves(swarms)),
            .. Named("rivals", [.. Experiment("2. Five algorithms on cec17", scored[2]), .. Details(rivals)]),
            .. Named("five", [.. Experiment("3. Five tasks", scored[3]), .. Details(five)]),
            .. Named("bp", Experiment("4a. bp", scored[4])),
            .. Named("lp", Experiment("4b. LP", scored[5])),
            new Heading(2, "The control"),
            new Paragraph("The paper names no boundary rule. shared-redraw reproduces its tables, but favours optima on the diagonal of the box. Here are the same runs with " +
                "independent redraws, and with half of the axes mirrored, each beside the paper's figure for the unchanged run."),
            .. Named("redraw", PaperSections.Cells(redraw)), .. Named("mirror", PaperSections.Cells(mirror)),
            .. SourceSections.RunList(parts),
        ];
        return new Report(blocks, parts) { Compared = [rivals, five] };
    }

    /// <summary>A folder that was begun with the plain SREMTO, as release 0.1.0 began them, goes on with it.</summary>
    private static string SremtoOf(string folder)
    {
        var first = new ExperimentFolder(Path.Combine(folder, "cec17"));
        bool begunWithPlain = first.Exists && first.ReadContents().Founder.Plan.Algorithms.Any(it => it.Id == Algorithm.Sremto);
        return AlgorithmCatalog.Of(begunWithPlain ? Algorithm.Sremto : Algorithm.SremtoPaper).Name;
    }

    private static IEnumerable<Block> Experiment(string title, Comparison comparison) =>
        [new Heading(2, title), .. PaperSections.Cells(comparison.Results), .. Sections.Scores(comparison.Results, comparison.PaperScores)];

    private static IEnumerable<Block> Details(Results results) =>
        [.. Sections.Errors(results), .. FigureSections.Summary(results), .. FigureSections.Curves(results)];

    /// <summary>The experiments have tables and figures of the same kinds, so each puts its name before their files'.</summary>
    private static IEnumerable<Block> Named(string name, IEnumerable<Block> blocks) => blocks.Select(block => block switch
    {
        Table { Title: { } title } table =>
            table with { Title = title with { Name = $"{name}-{title.Name}", Caption = $"{title.Caption}: {name}" } },
        Figure figure when !figure.Name.StartsWith(name, StringComparison.Ordinal) =>
            figure with { Name = $"{name}-{figure.Name}" },
        _ => block,
    });

    private static Results Suffixed(Results results, string suffix) =>
        results.With(results.Columns.Select(column => column with { Label = $"{column.Label} {suffix}" }));

    private static Results Sweep(Results swept, Results cec17, string usual, int at) =>
        swept.With([.. swept.Columns.Take(at), .. Suffixed(cec17.Only(S1), usual).Columns, .. swept.Columns.Skip(at)]);
}
