using System.CommandLine;
using System.Text;
using SaMTPSO.Cli.Output;
using SaMTPSO.Experiments.Reports;
using SaMTPSO.IO;
using SaMTPSO.IO.Safeguards;
using SaMTPSO.IO.Variants;
using SaMTPSO.Simulation;

namespace SaMTPSO.Cli.Commands;

/// <summary>A subcommand. Options are taken as text and converted here, so that every mistake gets a message of the same form.</summary>
internal abstract class Subcommand : Command
{
    private ParseResult? _parsed;

    protected Subcommand(Terminal terminal, string name, string description)
        : base(name, description)
    {
        Terminal = terminal;
        SetAction(parsed =>
        {
            _parsed = parsed;
            return FileLedger.During(Execute);
        });
    }

    /// <summary>The lines that end its help.</summary>
    public abstract string Examples { get; }

    protected Terminal Terminal { get; }

    /// <summary>The folder of official data: --data, or else SAMTPSO_DATA.</summary>
    protected string? DataFolder => Value("--data") ?? (Terminal.Variable("SAMTPSO_DATA") is { Length: > 0 } folder ? folder : null);

    protected string? ProblemName => Parsed.GetValue<string?>("PROBLEM");

    protected ParseResult Parsed => _parsed ?? throw new InvalidOperationException("The command line has not been parsed.");

    public void AddValue(string name, string placeholder, string description, bool required = false) =>
        Options.Add(new Option<string?>(name) { HelpName = placeholder, Description = description, Required = required, Arity = ArgumentArity.ExactlyOne });

    public void AddChoice(string name, string placeholder, string description, string[] choices)
    {
        AddValue(name, placeholder, $"{description} One of {string.Join(", ", choices)}.");
        Options[^1].CompletionSources.Add(choices);
    }

    /// <summary>An option that may be given many times.</summary>
    public void AddList(string name, string placeholder, string description) => Options.Add(new Option<string[]>(name) { HelpName = placeholder, Description = description });

    public void AddFlag(string name, string description) => Options.Add(new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });

    /// <summary>A flag that may be given a value instead. It would take an argument for that, so its command must have none.</summary>
    public void AddSwitch(string name, string placeholder, string description) =>
        Options.Add(new Option<string[]>(name) { HelpName = placeholder, Description = description, Arity = ArgumentArity.ZeroOrMore });

    public void AddData() => AddValue("--data", "DIR", "A folder with the official benchmark files anywhere below it. Default: SAMTPSO_DATA, else stand-in data.");

    public string? Value(string name) => Parsed.GetValue<string?>(name);

    public string[] List(string name) => Parsed.GetValue<string[]>(name) ?? [];

    public bool Flag(string name) => Parsed.GetValue<bool>(name);

    /// <summary>The value of a switch, which is "true" if it stands alone.</summary>
    public string? Switch(string name) => Parsed.GetResult(name) is null ? null : string.Join(',', List(name).DefaultIfEmpty("true"));

    public TEnum? Choice<TEnum>(string name, NameTable<TEnum> names)
        where TEnum : struct, Enum => Value(name) is { } text ? names.Parse(text) : null;

    public AlgorithmDefinition? AlgorithmNamedBy(string name) => Value(name) is { } text ? AlgorithmLoader.Load(text) : null;

    public double? Number(string name) => Value(name) is { } text ? new Typed(text, name).Number() : null;

    public int? Integer(string name) => Value(name) is { } text ? new Typed(text, name).Int32() : null;

    protected abstract int Execute();

    protected void AddProblem(bool required = true) => Arguments.Add(new Argument<string?>("PROBLEM")
    {
        Description = "cec17:N (or its alias), five:N, wcci20:N, wcci20-mtso:N, cmt:N, pepvm, arm:K, "
            + "demo:NAME or a .toml file. See 'samtpso problems'.",
        Arity = required ? ArgumentArity.ExactlyOne : ArgumentArity.ZeroOrOne,
    });

    /// <summary>Refuses an option whose file the command has read, or writes for another option.</summary>
    protected void Reserve(string option)
    {
        if (Value(option) is { } path)
            FileLedger.Reserve(option, path);
    }

    /// <summary>The folder that --out names, if any. One that cannot be written is found before the work, not after it.</summary>
    protected string? PrepareFolder(params string[] fileNames)
    {
        if (Value("--out") is not { } folder)
            return null;
        if (folder.Length == 0 || File.Exists(folder))
            throw new InvalidInputException($"--out needs the name of a folder, not '{folder}'.");

        string[] paths = [.. fileNames.Select(name => Path.Combine(folder, name))];
        FileLedger.Reserve("--out", paths);
        UserFile.Guard(folder, "make the folder", () => Directory.CreateDirectory(folder));
        Array.ForEach(paths, UserFile.RequireWritable);
        return folder;
    }

    protected void WritePage(string folder, string fileName, IReadOnlyList<Block> blocks)
    {
        string page = HtmlWriter.Write(PlotLibrary.KeepDrawable(blocks, out string? warning));
        if (warning is not null)
            Terminal.Warn(warning);
        WriteFile(folder, fileName, page);
    }

    protected void WriteFile(string folder, string fileName, string text)
    {
        string path = Path.Combine(folder, fileName);
        UserFile.WriteAll(path, Encoding.UTF8.GetBytes(text));
        Terminal.Error.WriteLine(Text.Printable($"Wrote {path}."));
    }

    /// <summary>Prints the problem's warnings too.</summary>
    protected Problem LoadProblem()
    {
        Problem problem = ProblemLoader.Load(ProblemName!, DataFolder);
        Terminal.Warn(WarningsOf(problem));
        return problem.Tasks.All(task => task.IsVector) ? problem : problem.WarningTo(Terminal.Warn);
    }

    protected virtual IEnumerable<string> WarningsOf(Problem problem) => problem.Warnings;
}
