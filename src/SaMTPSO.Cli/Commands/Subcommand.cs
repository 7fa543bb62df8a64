using System.CommandLine;
using System.Globalization;
using SaMTPSO.IO;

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
            return Execute();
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

    public void AddFlag(string name, string description) => Options.Add(new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });

    public void AddData() => AddValue("--data", "DIR", "A folder with the official benchmark files anywhere below it. Default: SAMTPSO_DATA, else stand-in data.");

    public void AddSimd() => AddChoice("--simd", "W", "The vector width; every width gives the same result.", Names.Widths.All);

    public string? Value(string name) => Parsed.GetValue<string?>(name);

    public bool Flag(string name) => Parsed.GetValue<bool>(name);

    public TEnum? Choice<TEnum>(string name, NameTable<TEnum> names)
        where TEnum : struct, Enum => Value(name) is { } text ? names.Parse(text) : null;

    public double? Number(string name) => Value(name) is { } text ? Typed.Number(text, name) : null;

    public long? LongInteger(string name) => Value(name) is { } text ? Typed.Integer(text, name) : null;

    public int? Integer(string name) => LongInteger(name) switch
    {
        null => null,
        >= int.MinValue and <= int.MaxValue and long value => (int)value,
        long value => throw new InvalidInputException(string.Create(CultureInfo.InvariantCulture, $"{name} is {value}, which is far too large; use a smaller number.")),
    };

    protected abstract int Execute();

    protected void AddProblem(bool required = true) => Arguments.Add(new Argument<string?>("PROBLEM")
    {
        Description = "cec17:N (or its alias), five:N or wcci20:N. See 'samtpso problems'.",
        Arity = required ? ArgumentArity.ExactlyOne : ArgumentArity.ZeroOrOne,
    });

    protected Problem LoadProblem() => ProblemLoader.Load(ProblemName!, DataFolder);
}
