using SaMTPSO.Ui.Drawing;

namespace SaMTPSO.Ui.Landscapes;

/// <summary>A slice's values and their picture. A curve needs no picture.</summary>
internal sealed class Painting
{
    private SurfacePainter? _surface;

    public Relief Relief { get; } = new();

    public Picture Picture { get; } = new() { Smooth = true };

    /// <summary>Null until it has been painted.</summary>
    public Slice? Slice { get; private set; }

    public void Paint(Slice slice)
    {
        Slice = null;
        if (Relief.Slice?.HasTheGroundOf(slice, exactly: true) != true)
            Relief.Survey(slice);
        if (slice.Orbit is not null)
            (_surface ??= new SurfacePainter()).Paint(Relief, slice, Picture);
        else if (!slice.IsCurve)
            FlatPainter.Paint(Relief, slice, Picture);
        Slice = slice;
    }
}
