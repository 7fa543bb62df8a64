using System.Text.RegularExpressions;

namespace SaMTPSO.Experiments.Clusters;

/// <summary>A user's options for sbatch, with --array set apart, since the report job must not become an array too.</summary>
/// <param name="ForBothJobs">All the others.</param>
/// <param name="Array">The value of --array, if it was given.</param>
internal sealed partial record SbatchOptions(IReadOnlyList<string> ForBothJobs, string? Array)
{
    public static SbatchOptions Parse(IReadOnlyList<string> words)
    {
        List<string> others = [];
        string? array = null;
        for (int i = 0; i < words.Count; i++)
        {
            Match option = ArrayOption().Match(words[i]);
            if (!option.Success)
                others.Add(words[i]);
            else
                array = option.Groups["value"].Length > 0 ? option.Groups["value"].Value : words.ElementAtOrDefault(++i) ?? "";
        }

        if (array is not null && !ArrayValue().IsMatch(array))
            throw new InvalidInputException($"sbatch cannot take --array={array}; to run ten shards at a time, write --sbatch=--array=%10.");
        return new SbatchOptions(others, array);
    }

    /// <summary>A throttle applies to the unfinished shards. Indices with no throttle are the user's own choice of shards.</summary>
    public string ArrayOf(string unfinished) => Array?.Split('%') is [_, string throttle] ? $"{unfinished}%{throttle}" : Array ?? unfinished;

    /// <summary>sbatch takes a long option by any prefix that is its alone.</summary>
    [GeneratedRegex("^(?:--ar(?:r(?:ay?)?)?(?:[= ]|$)|-a ?)(?<value>.*)$")]
    private static partial Regex ArrayOption();

    [GeneratedRegex("^(?:[0-9,:-]+|[0-9,:-]*%[0-9]+)$")]
    private static partial Regex ArrayValue();
}
