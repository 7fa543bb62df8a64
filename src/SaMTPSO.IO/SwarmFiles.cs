using SaMTPSO.IO.Variants;
using SaMTPSO.Simulation;

namespace SaMTPSO.IO;

/// <summary>Loads what the samtpso command takes by name: problem files, the official benchmark data, and variant files.</summary>
public static class SwarmFiles
{
    /// <summary>
    /// A problem file, or a built-in problem such as <c>cec17:1</c>. What looks like a mistake in the file or its data is
    /// in <see cref="Problem.Warnings"/>.
    /// </summary>
    /// <remarks>
    /// Loading never starts a program. Solving, showing or evaluating a task with a <c>command</c> does, with your rights,
    /// so do that only with files that you trust.
    /// </remarks>
    /// <param name="name">The path of a .toml file, or a name that <see cref="Problem.Named"/> takes.</param>
    /// <param name="dataFolder">
    /// A folder with the official data anywhere below it. With one, a problem that has official files comes from them or
    /// not at all. Without, it is on stand-in data. <see cref="Problem.Data"/> says which.
    /// </param>
    /// <exception cref="InvalidInputException">The name is unknown, or a file is missing, unreadable or wrong.</exception>
    public static Problem LoadProblem(string name, string? dataFolder = null)
    {
        ArgumentNullException.ThrowIfNull(name);
        return ProblemLoader.Load(name, dataFolder);
    }

    /// <summary>
    /// The settings that run a variant file. Change them with a <c>with</c> expression; a new
    /// <see cref="Settings.Algorithm"/> replaces the whole variant.
    /// </summary>
    /// <param name="name">The path of a .toml file, or a built-in name such as <c>gallery:ring</c>.</param>
    /// <param name="warn">Takes a sentence for each thing in the file that looks like a mistake.</param>
    /// <exception cref="InvalidInputException">The name is unknown, or the file is missing, unreadable or wrong.</exception>
    public static Settings LoadVariant(string name, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(name);
        AlgorithmDefinition algorithm = AlgorithmLoader.Load(name);
        foreach (string warning in algorithm.Variant?.Warnings ?? [])
            warn?.Invoke(warning);
        return new Settings { Definition = algorithm };
    }
}
