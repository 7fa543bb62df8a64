using SaMTPSO.IO.Toml;
using SaMTPSO.Simulation;

namespace SaMTPSO.Ui.Files;

/// <summary>
/// The part of a host that holds documents and problems. What a path means is up to the host. A mistake of the user's,
/// such as a missing file, is an <see cref="InvalidInputException"/>.
/// </summary>
internal interface IFiles
{
    /// <summary>
    /// Whether the built-in problems can have the official benchmark data, in place of their stand-ins.
    /// </summary>
    bool HasOfficialData { get; }

    bool Exists(string path);

    TomlTable Read(string path);

    void Write(string path, string text);

    /// <summary>A path that can be written to, and that no file has yet.</summary>
    string NewPath(string stem, string extension);

    /// <summary>
    /// A problem's name that means the same from anywhere, given its name in a file or as it was typed.
    /// </summary>
    string Locate(string problem, string? relativeTo = null);

    /// <summary>The reverse of <see cref="Locate"/>: what a file should call a problem.</summary>
    string NameWithin(string path, string problem);

    /// <summary>
    /// Loading never starts a command. Official data are used if there are any, unless stand-ins are asked for.
    /// </summary>
    Problem LoadProblem(string name, bool standIn = false);

    /// <summary>A built-in algorithm, one of the gallery, or a variant's file, which may be named in another file.</summary>
    AlgorithmDefinition LoadAlgorithm(string name, string? relativeTo = null);

    /// <summary>
    /// Each command that a run of the problem would start, as the user should see it before agreeing.
    /// </summary>
    IReadOnlyList<string> CommandsOf(Problem problem);

    /// <summary>
    /// One of a problem's files that has been saved since the last call for that problem; null if none has.
    /// </summary>
    string? ChangedFile(string name, Problem problem);

    /// <summary>Whether a variant's file has been saved since the last call for it. The first call says yes.</summary>
    bool HasChanged(string path);
}
