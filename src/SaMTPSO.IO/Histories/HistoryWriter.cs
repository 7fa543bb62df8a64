using SaMTPSO.Problems;

namespace SaMTPSO.IO.Histories;

/// <summary>
/// Saves every particle of some generations of one run after another. It only reads a run, and so changes none of its
/// bits. If the disk fails, the run goes on and <see cref="Finish"/> reports it.
/// </summary>
internal sealed class HistoryWriter(HistoryRequest request) : IDisposable
{
    private readonly IHistoryFile _file = request.Open();
    private readonly double[] _point = new double[request.Layout.Dimension];
    private double[] _place = [];
    private Exception? _failure;
    private bool _isClosed;

    /// <summary>Saves the first generation, and each whose number is a multiple of the request's.</summary>
    public void AfterGeneration(Optimizer run)
    {
        if (IsDue(run.Generation))
            Save(run);
    }

    /// <summary>Saves the last generation too, wherever the run has stopped.</summary>
    public void AfterRun(Optimizer run)
    {
        if (!IsDue(run.Generation))
            Save(run);
    }

    public void Finish()
    {
        Dispose();
        if (_failure is not null)
            throw new IOException($"The history '{request.Path}' was not written in full: {_failure.Message}", _failure);
    }

    /// <summary>Completes the file too, so that a run which ends in an error leaves the generations that led to it.</summary>
    public void Dispose()
    {
        if (_isClosed)
            return;
        _isClosed = true;
        if (_failure is null)
            Try(_file.Finish);
        Try(_file.Dispose);
    }

    private static double IfFinite(double number) => double.IsFinite(number) ? number : double.NaN;

    private bool IsDue(int generation) => generation == 1 || generation % request.Every == 0;

    /// <summary>A generation that was cut short is left out, so the rows are always those of an unbroken run.</summary>
    private void Save(Optimizer run)
    {
        if (_failure is not null || run.Supervisor.WasCutShort)
            return;
        try
        {
            for (int task = 0; task < run.Problem.Tasks.Count; task++)
                Save(run, task);
        }
        catch (IOException failure)
        {
            _failure = failure;
        }
    }

    private void Save(Optimizer run, int task)
    {
        TaskView view = run.View(task);
        if (_place.Length < view.Map.Span)
            _place = new double[view.Map.Span];
        Array.Fill(_point, double.NaN);
        for (int particle = 0; particle < view.Particles; particle++)
        {
            for (int d = 0; d < view.Map.Span; d++)
                _place[d] = view.Position(particle, d);
            view.Map.Decode(_place, _point);
            bool isOutside = request.Layout.HasOutside && MarkOutside(view.Map);
            var row = new HistoryRow(
                run.Parameters.Seed,
                run.Generation,
                task + 1,
                particle + 1,
                view.Source(particle) + 1,
                IfFinite(view.Value(particle)),
                isOutside ? double.NaN : IfFinite(view.ViolationAt(particle)),
                isOutside);
            _file.Add(row, _point);
        }
    }

    /// <summary>
    /// Returns whether the particle is outside its box. A map that rounds or bends stops at the bounds, so a coordinate
    /// beyond them is left unknown.
    /// </summary>
    private bool MarkOutside(AxisMap map)
    {
        bool isOutside = false;
        for (int d = 0; d < map.Dimension; d++)
        {
            if (_place[map.Shared(d)] is >= 0 and <= 1)
                continue;
            isOutside = true;
            _point[d] = map.IsLinear ? IfFinite(_point[d]) : double.NaN;
        }

        return isOutside;
    }

    private void Try(Action write)
    {
        try
        {
            write();
        }
        catch (Exception failure) when (failure is IOException or InvalidInputException)
        {
            _failure ??= failure;
        }
    }
}
