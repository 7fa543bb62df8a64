using SaMTPSO.Experiments.Clusters;
using SaMTPSO.IO;
using SaMTPSO.IO.Variants;

namespace SaMTPSO.Experiments;

/// <summary>The command that opens a run in the viewer, or repeats one that has no swarms to show.</summary>
internal static class ViewCommandLine
{
    /// <param name="problem">As the user would type it.</param>
    /// <param name="settings">Only those that differ from the defaults are spelt out.</param>
    /// <param name="dataFolder">Null unless the run was on the official data.</param>
    /// <param name="more">The viewer's own options.</param>
    public static string For(string problem, Settings settings, string? dataFolder, params string[] more)
    {
        List<string> words = ["samtpso", settings.Definition.IsSolver ? "run" : "view", problem];
        foreach (SettingField field in SettingFields.Deciding)
        {
            if (field.Get(settings) is not { } value || (field.Name is not ("algorithm" or "seed") && value == field.Get(settings.Defaults)))
                continue;
            words.Add($"--{(field.Placeholder is null && value == "false" ? field.Opposite : field.Name)}");
            if (field.Placeholder is not null)
                words.Add(field.Name == "algorithm" ? AlgorithmLoader.NameOf(settings.Definition) ?? $"{value}.toml" : value);
        }

        if (dataFolder is not null)
            words.AddRange(["--data", dataFolder]);
        return Shell.Line([.. words, .. more]);
    }
}
