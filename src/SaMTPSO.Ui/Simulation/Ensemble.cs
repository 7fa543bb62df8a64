namespace SaMTPSO.Ui.Simulation;

/// <summary>Makes <see cref="Continuations"/> on a thread of its own, and holds what they have shown so far.</summary>
internal sealed class Ensemble : IDisposable
{
    private readonly CancellationTokenSource _stop = new();
    private volatile EnsembleResult _result;

    public Ensemble(Continuations continuations)
    {
        _result = continuations.Nothing;
        CancellationToken stopped = _stop.Token;
        Finished = Task.Factory.StartNew(() => Run(continuations, stopped), default, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    public EnsembleResult Result => _result;

    public Task Finished { get; }

    public void Dispose()
    {
        _stop.Cancel();
        _stop.Dispose();
    }

    private void Run(Continuations continuations, CancellationToken stopped)
    {
        try
        {
            foreach (EnsembleResult result in continuations.Run(stopped))
                _result = result;
        }
        catch (Exception failure)
        {
            _result = _result with { Failure = failure.Message };
        }
    }
}
