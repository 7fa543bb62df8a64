using System.Runtime.InteropServices;

namespace SaMTPSO.Experiments.Reports;

/// <summary>Plots need Skia's native library, which a cluster's node may be unable to load.</summary>
internal static class PlotLibrary
{
    private const string Skia = "libSkiaSharp";

    /// <summary>The blocks as they are or, with a warning, without their figures.</summary>
    public static IReadOnlyList<Block> KeepDrawable(IReadOnlyList<Block> blocks, out string? warning)
    {
        warning = null;
        if (!blocks.OfType<Figure>().Any() || WhyUnloadable() is not { } cause)
            return blocks;

        warning = $"The plots are missing, because {Skia} cannot be loaded here ({cause}). " +
            "Give the command again on a desktop machine to draw them.";
        List<Block> kept = [];
        foreach (Block block in blocks)
        {
            Block shown = block is Figure ? new Paragraph(warning) : block;
            if (block is not Figure || kept.LastOrDefault() != shown)
                kept.Add(shown);
        }

        return kept;
    }

    /// <summary>Tried beforehand, since a Skia object that fails to construct throws again from its finaliser.</summary>
    private static string? WhyUnloadable()
    {
        try
        {
            NativeLibrary.Load(Skia, typeof(SkiaSharp.SKColor).Assembly, searchPath: null);
            return null;
        }
        catch (Exception failure) when (failure is DllNotFoundException or BadImageFormatException)
        {
            // After its advice the runtime lists each place that it tried. A file that was there says most.
            return failure.Message.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
                .Skip(1)
                .FirstOrDefault(line => !line.Contains($"{Skia}.so: cannot open", StringComparison.Ordinal)
                    && !line.Contains($"{Skia}: cannot open", StringComparison.Ordinal))
                ?? $"there is none for {RuntimeInformation.RuntimeIdentifier}";
        }
    }
}
