using static SaMTPSO.Ui.Drawing.Rgba;

namespace SaMTPSO.Ui.Drawing;

/// <summary>
/// Hue belongs to tasks alone, from Okabe and Ito's colour-blind-safe palette, made lighter or darker to suit the background.
/// Landscapes are nearly grey, and their valleys, where the swarms gather, are the shade on which those hues stand out most.
/// Focus search is inverse video, which needs no colour vision at all.
/// </summary>
internal sealed record Theme(Rgba Background, Rgba Surface, Rgba Line, Rgba Muted, Rgba Ink, Rgba[] Ground, Rgba[] Palette)
{
    public static Theme Dark { get; } = new(Hex(0x0D1117), Hex(0x1B222D), Hex(0x364152), Hex(0xA3AFBF), Hex(0xF3F6FA),
        [Hex(0x060A18), Hex(0x46567A), Hex(0xC6C7C4)],
        [Hex(0x56B4E9), Hex(0xF5A623), Hex(0x22C493), Hex(0xE58BBE), Hex(0xF0E442), Hex(0xF06A2B), Hex(0x7C8CFF), Hex(0xD5DAE1)]);

    public static Theme Light { get; } = new(Hex(0xFFFFFF), Hex(0xECEFF4), Hex(0xC2CAD6), Hex(0x505B6B), Hex(0x11161D),
        [Hex(0xFFFEF8), Hex(0xB2BBC9), Hex(0x414D68)],
        [Hex(0x0072B2), Hex(0xC77700), Hex(0x00875F), Hex(0xB8508C), Hex(0x857A00), Hex(0xC83E00), Hex(0x5548D9), Hex(0x3A424E)]);

    /// <summary>A landscape's colour, from 0 in its valleys to 1 on its peaks.</summary>
    public Rgba GroundAt(float shade) => shade < 0.5f ? Ground[0].Mix(Ground[1], 2 * shade) : Ground[1].Mix(Ground[2], (2 * shade) - 1);

    /// <summary>The one hue that is no task's. It comes in stripes, which tell without it.</summary>
    public Rgba Infeasible => Background.R < 128 ? Hex(0xE0314B) : Hex(0xD81B3C);

    /// <summary>For tasks that have no colour of their own just now.</summary>
    public Rgba Anonymous => Muted.Mix(Background, 0.3f);
}
