using SaMTPSO.Experiments.Plans;
using SaMTPSO.IO;
using SaMTPSO.Rules.Custom;
using SaMTPSO.Simulation;

namespace SaMTPSO.Experiments.Reports;

/// <summary>Says how each column was run, where its label alone would hide that.</summary>
internal static class Setups
{
    private const int Listed = 8, LongestFormula = 400;

    /// <summary>
    /// A paragraph for each setup, with the columns that share it. One experiment states the settings of its built-in
    /// algorithms as a whole, so only its variants get one.
    /// </summary>
    public static IEnumerable<Block> Of(Results results) =>
        from column in results.Columns
        where results.IsMerged || column.Settings!.Definition.Variant is not null
        from setup in SetupsOf(column)
        group setup.Subject by setup.Text into alike
        select new Paragraph($"Settings of {string.Join(", ", alike)}: {alike.Key}");

    /// <summary>A warning if mirrored runs meet others on some problem, and no label gives that away.</summary>
    public static IEnumerable<string> HiddenMirroring(Results results)
    {
        string[] hidden =
        [
            .. from problem in results.Problems
               where results.Columns.Any(column => Has(column, problem, mirror: false))
               from column in results.Columns
               where Has(column, problem, mirror: true)
               where !column.Label.Contains("mirror", StringComparison.OrdinalIgnoreCase)
               select column.Label,
        ];
        if (hidden.Length > 0)
        {
            yield return $"The axes are mirrored for {ShortList.Of(hidden.Distinct(), Listed)} but not for every column, "
                + "so a difference may come from the mirroring and not from the algorithm.";
        }

        static bool Has(Column column, string problem, bool mirror) =>
            column.On(problem).Any(run => run.Origin.Settings?.Mirror == mirror);
    }

    /// <summary>A column that several folders share may have other settings on each one's problems.</summary>
    private static IEnumerable<(string Subject, string Text)> SetupsOf(Column column)
    {
        ILookup<string, string> problems = column.Runs.Where(run => run.Origin.Settings is not null)
            .DistinctBy(run => run.Problem)
            .ToLookup(run => Describe(run.Origin.Settings!, column.Label), run => run.Problem);
        return problems.Select(setup =>
            (problems.Count == 1 ? column.Label : $"{column.Label} on {ShortList.Of(setup, Listed)}", setup.Key));
    }

    private static string Describe(Settings settings, string label)
    {
        string[] said = label.Split(' ');
        Variant? variant = settings.Definition.Variant;
        var usual = new Settings { Definition = variant?.Base ?? settings.Definition };
        Factor[] changed = [.. Factor.Deciding(settings.Definition).Where(factor =>
            factor.Key is not ("algorithm" or "seed")
            && factor.CanChange(settings)
            && factor.ValueIn(settings) != factor.ValueIn(usual))];

        // Leaving out what the labels say lets a sweep share one paragraph.
        List<string> values =
            [.. changed.Where(factor => !IsInLabel(factor)).Select(factor => $"{factor.Name} = {factor.ValueIn(settings)}")];
        if (variant is not null)
            values.Insert(0, $"base = {variant.Base.Name}");
        if (Factor.Deciding(settings.Definition).Any(IsInLabel))
            values.Add("those in the label");

        CustomRules? rules = variant?.Rules;
        return (values.Count == 0 ? "the defaults." : $"{string.Join(", ", values)}; the rest are the defaults.")
            + Rule("velocity", rules?.Velocity?.Source)
            + Rule("weight", rules?.Weight?.Function.Source)
            + Rule("focus", rules?.Focus?.Function.Source);

        bool IsInLabel(Factor factor) => said.Contains($"{factor.Name}={factor.ValueIn(settings)}");
    }

    private static string Rule(string name, RuleSource? rule)
    {
        if (rule?.OneLine is not { } formula)
            return "";

        string start = string.Concat(formula.EnumerateRunes().Take(LongestFormula));
        return $" The {name} is \"{start}{(start.Length < formula.Length ? "…" : "")}\".";
    }
}
