using System.Collections.Concurrent;

namespace SaMTPSO.IO.Safeguards;

/// <summary>
/// The files that one command has read and means to write. It refuses an output that is an input, or another output.
/// </summary>
/// <remarks>
/// <see cref="UserFile"/> tells it of every read and asks it before every write, so no command can forget to. It
/// follows the command's flow of control, onto other threads too. Outside a command, nothing is noted or refused.
/// </remarks>
internal sealed class FileLedger
{
    private static readonly AsyncLocal<FileLedger?> Current = new();

    /// <summary>
    /// By full path, the names as they were given. Not by identity, which an editor changes when it saves a file.
    /// </summary>
    private readonly ConcurrentDictionary<string, string> _inputs = [];

    private readonly ConcurrentDictionary<FileIdentity, (string Option, string Path)> _outputs = [];

    /// <summary>Runs a command with a ledger of its own.</summary>
    public static TResult During<TResult>(Func<TResult> command)
    {
        FileLedger? outer = Current.Value;
        Current.Value = new FileLedger();
        try
        {
            return command();
        }
        finally
        {
            Current.Value = outer;
        }
    }

    public static void NoteInput(string path) => Current.Value?._inputs.TryAdd(Path.GetFullPath(path), path);

    /// <summary>Declares the files that an option will write: after the inputs are read, and before any work.</summary>
    public static void Reserve(string option, params IEnumerable<string> paths)
    {
        if (Current.Value is not { } ledger)
            return;

        ILookup<FileIdentity?, string> inputs = ledger.InputsByIdentity();
        foreach (string path in paths)
        {
            if (OfOutput(path) is not { } file)
                continue;
            if (inputs[file].FirstOrDefault() is { } input)
                throw Overwriting(option, path, input);
            if (!ledger._outputs.TryAdd(file, (option, path)))
            {
                (string otherOption, string other) = ledger._outputs[file];
                throw new InvalidInputException($"{option} would write '{path}' and {otherOption} would write "
                    + $"'{other}', which is the same file; give each a file of its own.");
            }
        }
    }

    /// <summary>The last check before a write, for a file that may not have been reserved.</summary>
    public static void RequireNotInput(string path)
    {
        if (Current.Value is not { } ledger || !File.Exists(path) || OfOutput(path) is not { } file)
            return;
        if (ledger.InputsByIdentity()[file].FirstOrDefault() is { } input)
            throw Overwriting("An output", path, input);
    }

    private static FileIdentity? OfOutput(string path) => UserFile.Guard(path, "write", () => FileIdentity.Of(path));

    private static InvalidInputException Overwriting(string writer, string path, string input) =>
        new($"{writer} would write '{path}' over '{input}', which this command reads; send the output elsewhere.");

    private ILookup<FileIdentity?, string> InputsByIdentity() =>
        _inputs.ToLookup(input => FileIdentity.Of(input.Key), input => input.Value);
}
