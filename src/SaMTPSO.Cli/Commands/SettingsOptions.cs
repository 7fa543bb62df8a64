using SaMTPSO.IO;
using SaMTPSO.IO.Variants;
using SaMTPSO.Simulation;

namespace SaMTPSO.Cli.Commands;

/// <summary>The options that make up <see cref="Settings"/>, for every command that runs something.</summary>
internal static class SettingsOptions
{
    public static void AddSettings(this Subcommand command)
    {
        foreach (SettingField field in SettingFields.All)
            command.AddSetting(field);
        command.AddData();
    }

    public static void AddSetting(this Subcommand command, SettingField field)
    {
        if (field.Placeholder is null)
            command.AddFlagAndOpposite(field);
        else if (field.Repeats)
            command.AddList($"--{field.Name}", field.Placeholder, field.Help);
        else if (field.Choices is null)
            command.AddValue($"--{field.Name}", field.Placeholder, field.Help);
        else
            command.AddChoice($"--{field.Name}", field.Placeholder, field.Help, field.Choices);
    }

    /// <summary>The text given for a setting's option, if any.</summary>
    public static string? Given(this Subcommand command, SettingField field) => field switch
    {
        { Repeats: true } => command.List($"--{field.Name}") is [_, ..] all ? string.Join(' ', all) : null,
        { Placeholder: null } => (command.Flag($"--{field.Name}"), command.Flag($"--{field.Opposite}")) switch
        {
            (true, true) => throw new InvalidInputException($"Give --{field.Name} or --{field.Opposite}, not both."),
            (true, false) => "true",
            (false, true) => "false",
            (false, false) => null,
        },
        _ => command.Value($"--{field.Name}"),
    };

    /// <summary>Says which of the settings given cannot change a run, since a user who gave them expects that they do.</summary>
    /// <remarks>It passes on the warnings of variants' files too.</remarks>
    public static void WarnOfIgnored(this Terminal terminal, IEnumerable<Parameters> runs, Func<SettingField, bool> given)
    {
        // A constant is meant for the variants that have it, and one that none has is refused.
        SettingField[] fields = [.. SettingFields.Deciding.Where(field => given(field) && field.Knob != Knobs.Constants)];
        foreach (IGrouping<string, Parameters> algorithm in runs.GroupBy(run => run.Definition.Name))
        {
            terminal.Warn(algorithm.First().Definition.Variant?.Warnings ?? []);
            SettingField[] ignored = [.. fields.Where(field => !algorithm.Any(field.AppliesTo))];
            if (ignored.Length == 0)
                continue;

            bool forLackOfTransfer = ignored.Any(field => (algorithm.First().Definition.Knobs & field.Knob) != 0);
            string who = forLackOfTransfer ? $"without transfer, {algorithm.Key}" : algorithm.Key;
            terminal.Warn($"{who} ignores {string.Join(", ", ignored.Select(field => $"--{field.Name}"))}.");
        }
    }

    /// <summary>A constant that is set must be one of the algorithm's, or of its <paramref name="rival"/>'s.</summary>
    public static Settings ReadSettings(this Subcommand command, SettingField[]? fields = null, AlgorithmDefinition? rival = null)
    {
        var settings = new Settings();
        foreach (SettingField field in fields ?? SettingFields.All)
        {
            if (command.Given(field) is not { } text)
                continue;
            settings = field.Name == "algorithm"
                ? settings with { Definition = AlgorithmLoader.Load(text) }
                : field.Apply(settings, text, $"--{field.Name}");
        }

        return settings.RequireConstantsIn(settings.Definition, rival ?? settings.Definition);
    }

    private static void AddFlagAndOpposite(this Subcommand command, SettingField field)
    {
        command.AddFlag($"--{field.Name}", field.Help);
        command.AddFlag($"--{field.Opposite}", $"Undo a variant's {field.Name} = true.");
    }
}
