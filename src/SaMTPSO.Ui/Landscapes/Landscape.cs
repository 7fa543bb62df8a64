namespace SaMTPSO.Ui.Landscapes;

/// <summary>A map's ground: one painting on show, and perhaps the next one with the worker.</summary>
internal sealed class Landscape
{
    private Painting _spare = new();
    private Task? _painting;

    public Painting Shown { get; private set; } = new();

    /// <summary>Takes a painting that is finished, and orders a new one if that is out of date.</summary>
    public void Update(Slice wanted, LandscapeWorker painter, bool exactly, bool urgent, bool wait)
    {
        Collect(wait);
        if (_painting is null && Shown.Slice?.Resembles(wanted, exactly) != true)
        {
            _painting = painter.Paint(wanted, _spare, urgent: wait || Shown.Slice is null || urgent);
            Collect(wait);
        }
    }

    private void Collect(bool wait)
    {
        if (_painting is not { } done || !(wait || done.IsCompleted))
            return;
        _painting = null;
        done.GetAwaiter().GetResult();
        (Shown, _spare) = (_spare, Shown);
    }
}
