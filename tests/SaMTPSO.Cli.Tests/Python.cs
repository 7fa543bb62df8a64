using System.Diagnostics;
using System.Text.RegularExpressions;

namespace SaMTPSO.Cli.Tests;

/// <summary>Runs scripts, such as the manual's, with Debian's numpy, SciPy and Matplotlib, and with samtpso on the PATH.</summary>
internal static class Python
{
    private const string Program = "/usr/bin/python3";

    public static string ScriptIn(string page, string holding) => Regex
        .Matches(File.ReadAllText(Path.Combine(Checkout.Root, "docs", page)).ReplaceLineEndings("\n"), "(?s)```python\n(.*?)```")
        .Select(block => block.Groups[1].Value)
        .Single(script => script.Contains(holding, StringComparison.Ordinal));

    /// <summary>Returns what the script printed.</summary>
    public static string Run(ScratchFolder folder, string script)
    {
        Tools.SkipWithout("python3");
        bool isComplete = File.Exists(Program) && Tools.Run(new(Program, ["-c", "import matplotlib, numpy, scipy"])).Code == 0;
        Assert.SkipUnless(isComplete, "Needs Debian's python3-matplotlib, python3-numpy and python3-scipy.");

        var start = new ProcessStartInfo(Program, ["-c", script]) { WorkingDirectory = folder.Root };
        start.Environment["PATH"] = AppContext.BaseDirectory + Path.PathSeparator + start.Environment["PATH"];
        start.Environment["MPLBACKEND"] = "agg";

        // Matplotlib may say that it is building its cache of fonts.
        return Tools.Output(start).Split('\n')[0];
    }
}
