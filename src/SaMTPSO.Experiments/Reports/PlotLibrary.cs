using SaMTPSO.IO;
using SkiaSharp;

namespace SaMTPSO.Experiments.Reports;

/// <summary>Plots need Skia's native library, which a cluster's node may be unable to load.</summary>
internal static class PlotLibrary
{
    /// <summary>Null if it loads.</summary>
    public static string? WhyUnloadable => NativeLibraries.WhyUnloadable(NativeLibraries.Skia, typeof(SKColor).Assembly);

    /// <summary>The blocks as they are or, with a warning, without their figures.</summary>
    public static IReadOnlyList<Block> KeepDrawable(IReadOnlyList<Block> blocks, out string? warning)
    {
        warning = null;
        if (!blocks.OfType<Figure>().Any() || WhyUnloadable is not { } cause)
            return blocks;

        warning = $"The plots are missing, because {cause}. Give the command again on a desktop machine to draw them.";
        List<Block> kept = [];
        foreach (Block block in blocks)
        {
            Block shown = block is Figure ? new Paragraph(warning) : block;
            if (block is not Figure || kept.LastOrDefault() != shown)
                kept.Add(shown);
        }

        return kept;
    }
}
