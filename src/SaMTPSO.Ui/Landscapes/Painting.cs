using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Jobs;

namespace SaMTPSO.Ui.Landscapes;

/// <summary>A slice's values and their picture. A curve needs no picture.</summary>
internal sealed class Painting
{
    private SurfacePainter? _surface;

    public Relief Relief { get; } = new();

    public Picture Picture { get; } = new() { Smooth = true };

    /// <summary>Null until it has been painted.</summary>
    public Slice? Slice { get; private set; }

    /// <summary>
    /// A piece is one line of the grid or of the picture, or one pass over the grid that evaluates nothing.
    /// </summary>
    public IEnumerable<Rest> Paint(Slice slice)
    {
        Slice = null;
        bool surveyed = Relief.Slice?.HasTheGroundOf(slice, exactly: true) == true;
        foreach (Rest rest in surveyed ? [] : Relief.Survey(slice))
            yield return rest;
        foreach (Rest rest in PaintPicture(slice))
            yield return rest;
        Slice = slice;
    }

    private IEnumerable<Rest> PaintPicture(Slice slice)
    {
        if (slice.Orbit is not null)
            return (_surface ??= new SurfacePainter()).Paint(Relief, slice, Picture);
        return slice.IsCurve ? [] : FlatPainter.Paint(Relief, slice, Picture);
    }
}
