using SaMTPSO.IO.Toml;
using SaMTPSO.IO.Variants;
using SaMTPSO.Simulation;
using SaMTPSO.Ui.Files;

namespace SaMTPSO.Ui.Tests;

/// <summary>Documents in a dictionary, and the built-in problems.</summary>
internal sealed class MemoryFiles : IFiles
{
    public Dictionary<string, string> Texts { get; } = [];

    public bool HasOfficialData => false;

    public bool Exists(string path) => Texts.ContainsKey(path);

    public TomlTable Read(string path) => TomlTable.Parse(Texts[path], path);

    public void Write(string path, string text) => Texts[path] = text;

    public string NewPath(string stem, string extension) => stem + extension;

    public string Locate(string problem, string? relativeTo = null) => problem;

    public string NameWithin(string path, string problem) => problem;

    public Problem LoadProblem(string name, bool standIn = false) => Problem.Named(name);

    public AlgorithmDefinition LoadAlgorithm(string name, string? relativeTo = null) => AlgorithmLoader.IsFile(name)
        ? VariantFile.Parse(Texts[name], name, Path.GetFileNameWithoutExtension(name), name)
        : AlgorithmLoader.Load(name);

    public IReadOnlyList<string> CommandsOf(Problem problem) => [];

    public string? ChangedFile(string name, Problem problem) => null;

    public bool HasChanged(string path) => false;
}
