using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using SaMTPSO.Cli.Commands;
using SaMTPSO.Cli.Output;
using SaMTPSO.Suites;
using SaMTPSO.Viewer.Window;

namespace SaMTPSO.Cli;

/// <summary>The <c>samtpso</c> command: its subcommands, and how each kind of failure leaves the process.</summary>
internal static class App
{
    private const string Examples = """
          samtpso                           watch three swarms
          samtpso view --lesson one-swarm   a guided run
          samtpso solve mine.toml           the answer to a problem of your own
          samtpso run cec17:1               the paper's algorithm on two tasks at once
          samtpso explain cec17:3           what really solves them?
          samtpso problems                  list the built-in problems
          samtpso run --help                each command has its own examples
        """;

    private static readonly (string Name, Func<Terminal, Subcommand> Create)[] Commands =
    [
        ("view", terminal => new ViewCommand(terminal)),
        ("run", terminal => new RunCommand(terminal)),
        ("solve", terminal => new SolveCommand(terminal)),
        ("explain", terminal => new ExplainCommand(terminal)),
        ("eval", terminal => new EvalCommand(terminal)),
        ("problems", terminal => new ProblemsCommand(terminal)),
        ("experiment", terminal => new ExperimentCommand(terminal)),
        ("report", terminal => new ReportCommand(terminal)),
        ("reproduce", terminal => new ReproduceCommand(terminal)),
        ("stress", terminal => new StressCommand(terminal)),
    ];

    public static int Run(string[] arguments, Terminal terminal) => arguments switch
    {
        [] => Showcase(terminal with { HasNoArguments = true }),
        [Display.ProbeCommand] => Display.Probe(),
        [StressCommand.WorkerCommand] => Stress.Isolation.Worker.Run(StressCommand.Work),
        _ => Run(arguments, terminal, forgiving => Root(arguments[0], forgiving)),
    };

    public static int Run(string[] arguments, Terminal terminal, Func<Terminal, RootCommand> commands)
    {
        // The progress bar must be given the screen itself, to know it for one.
        using ForgivingWriter output = new(terminal.Output), error = new(terminal.Error);
        terminal = terminal with { Output = output, Error = terminal.ErrorIsScreen ? terminal.Error : error };

        int code = Invoke(arguments, terminal, commands);
        if (output.Failure?.GetBaseException().Message.TrimEnd('.') is { } cause)
            Fail(terminal, $"Standard output is incomplete: {cause}. Files are written regardless.", code);
        return code == ExitCode.Success && (output.Failure ?? error.Failure) is not null ? ExitCode.Failure : code;
    }

    private static int Invoke(string[] arguments, Terminal terminal, Func<Terminal, RootCommand> commands)
    {
        try
        {
            RootCommand root = commands(terminal);
            HelpOption help = root.Options.OfType<HelpOption>().Single();
            help.Action = new HelpWithExamples((HelpAction)help.Action!);

            ParseResult parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
            if (parsed.Action is ParseErrorAction)
                throw new InvalidInputException(Explain(parsed));

            int code = parsed.Invoke(new InvocationConfiguration { Output = terminal.Output, Error = terminal.Error, EnableDefaultExceptionHandler = false });
            return terminal.Interruption.IsCancellationRequested ? ExitCode.Interrupted : code;
        }
        catch (Exception exception) when (exception is OperationCanceledException || (exception is ObjectiveException && terminal.Interruption.IsCancellationRequested))
        {
            return ExitCode.Interrupted;
        }
        catch (InvalidInputException exception)
        {
            return Fail(terminal, exception.Message, ExitCode.BadInput);
        }
        catch (OutOfMemoryException)
        {
            return Fail(terminal, "There is not enough memory; use fewer particles or threads.", ExitCode.BadInput);
        }
        catch (Exception exception) when (terminal.Variable("SAMTPSO_DEBUG") is null)
        {
            return Fail(terminal, exception.Message, ExitCode.Failure);
        }
    }

    /// <summary>Describing a command loads all that it uses, so when one is named the others are left out.</summary>
    private static RootCommand Root(string firstArgument, Terminal terminal)
    {
        var root = new RootCommand("Self-adaptive multi-task particle swarm optimisation.");
        bool named = Array.Exists(Commands, command => command.Name == firstArgument);
        foreach ((string name, Func<Terminal, Subcommand> create) in Commands)
        {
            if (!named || name == firstArgument)
                root.Subcommands.Add(create(terminal));
        }

        return root;
    }

    /// <summary>With no arguments: the viewer if a window can open, and otherwise the same problem in the terminal.</summary>
    private static int Showcase(Terminal terminal)
    {
        string? missing = Display.WhatIsMissing(Terminal.Self, terminal.Variable);
        if (missing is not null)
            terminal.Error.WriteLine($"Running {Demos.Showcase} in the terminal, since {missing}.");

        int code = Run([missing is null ? "view" : "run", Demos.Showcase], terminal);
        if (missing is not null || code is ExitCode.Failure)
            terminal.LetUserRead();
        return code;
    }

    private static string Explain(ParseResult parsed)
    {
        Command command = parsed.CommandResult.Command;
        string cause = parsed.UnmatchedTokens is [string unknown, ..]
            ? $"'{unknown}' is not {(command is RootCommand ? "a command" : $"an option of {command.Name}")}."
            : parsed.Errors[0].Message;
        return $"{cause} See 'samtpso {(command is RootCommand ? "" : command.Name + " ")}--help'.";
    }

    private static int Fail(Terminal terminal, string message, int code)
    {
        terminal.Error.WriteLine($"samtpso: {Text.Printable(message)}");
        return code;
    }

    private sealed class HelpWithExamples(HelpAction standard) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            int code = standard.Invoke(parseResult);
            TextWriter output = parseResult.InvocationConfiguration.Output;
            output.WriteLine("Examples:");
            output.WriteLine((parseResult.CommandResult.Command as Subcommand)?.Examples ?? Examples);
            return code;
        }
    }
}
