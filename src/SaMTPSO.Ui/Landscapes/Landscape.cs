using System.Runtime.ExceptionServices;
using SaMTPSO.Ui.Jobs;

namespace SaMTPSO.Ui.Landscapes;

/// <summary>A map's ground: one painting on show, and perhaps the next one with the painter.</summary>
internal sealed class Landscape(LandscapePainter painter)
{
    private Painting _spare = new();
    private Job? _order;

    public Painting Shown { get; private set; } = new();

    /// <summary>Orders a new painting if the latest is out of date. An exact one may not differ by a pixel.</summary>
    public void Refresh(Slice wanted, bool exactly, bool urgent)
    {
        Collect();
        if (_order is null && !Shows(wanted, exactly))
            _order = painter.Order(_spare, wanted, urgent || Shown.Slice is null);
    }

    /// <summary>The same, but paints it before returning.</summary>
    public void RefreshNow(Slice wanted, bool exactly)
    {
        Collect();
        if (_order is not null)
        {
            // The painter may be in the middle of a piece, so it keeps the painting that it has.
            _order.Cancel();
            _order = null;
            _spare = new Painting();
        }

        if (Shows(wanted, exactly))
            return;
        _spare.Paint(wanted).Finish();
        (Shown, _spare) = (_spare, Shown);
    }

    private bool Shows(Slice wanted, bool exactly) => Shown.Slice?.Resembles(wanted, exactly) == true;

    private void Collect()
    {
        if (_order is not { IsOver: true } done)
            return;
        _order = null;
        if (done.Failure is { } failure)
            ExceptionDispatchInfo.Throw(failure);
        (Shown, _spare) = (_spare, Shown);
    }
}
