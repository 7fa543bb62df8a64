using SaMTPSO.IO.Toml;
using SaMTPSO.IO.Variants;

namespace SaMTPSO.Experiments.Plans;

/// <summary>Reads the values that an experiment gives to variants' constants, by their factors' keys.</summary>
internal static class ConstantLists
{
    /// <summary>From text such as "N=10,20 k=0.5".</summary>
    public static Dictionary<string, string[]> Parse(Typed typed) => Collect(Split(typed));

    /// <summary>From a plan's <c>set</c>: a table of names, or the text of the option.</summary>
    public static Dictionary<string, string[]> Read(TomlValue set)
    {
        (string, string[])[] lists = [.. set.Items.SelectMany(item => item.Content is TomlTable table
            ? table.Values.Select(constant => (constant.Key, constant.Items.Select(value => value.Text).ToArray()))
            : item.Read(text => Split(new Typed(text, set.Key))))];
        return set.Blame(() => Collect(lists));
    }

    private static IEnumerable<(string Name, string[] Values)> Split(Typed typed) =>
        ConstantsText.Split(typed).Select(constant => (constant.Name, Plan.SplitList(constant.Value)));

    private static Dictionary<string, string[]> Collect(IEnumerable<(string Name, string[] Values)> lists)
    {
        Dictionary<string, string[]> byKey = [];
        foreach ((string name, string[] values) in lists)
        {
            if (values.Length == 0)
                throw new InvalidInputException($"The constant {name} has no value; give one or several, as in {name}=10,20.");
            if (!byKey.TryAdd(Factor.KeyOfConstant(name), values))
                throw new InvalidInputException($"The constant {name} is set twice; to sweep it, give one list, as in {name}=10,20.");
            Array.ForEach(values, value => new Typed(value, $"The constant {name}").Number());
        }

        return byKey;
    }
}
