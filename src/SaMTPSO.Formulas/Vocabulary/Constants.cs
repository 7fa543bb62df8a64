namespace SaMTPSO.Formulas.Vocabulary;

/// <summary>The constants that every dialect knows, in lower case.</summary>
internal static class Constants
{
    private static readonly Dictionary<string, double> Values = new()
    {
        ["pi"] = Math.PI,
        ["π"] = Math.PI,
        ["m_pi"] = Math.PI,
        ["tau"] = Math.Tau,
        ["e"] = Math.E,
        ["m_e"] = Math.E,
        ["inf"] = double.PositiveInfinity,
        ["infinity"] = double.PositiveInfinity,
        ["positiveinfinity"] = double.PositiveInfinity,
        ["maxvalue"] = double.MaxValue,
        ["nan"] = double.NaN,
        ["true"] = 1,
        ["false"] = 0,
    };

    public static bool Has(string name) => Values.ContainsKey(name);

    public static double? Find(string name) => Values.TryGetValue(name, out double value) ? value : null;
}
