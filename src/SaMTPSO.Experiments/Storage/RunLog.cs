namespace SaMTPSO.Experiments.Storage;

/// <summary>
/// One process's file of finished runs. No other process ever writes to it, so there is nothing to lock, and no later process
/// appends to it, so a line torn by a crash or a full disk stays its last.
/// </summary>
internal sealed class RunLog(Func<Stream> open) : IDisposable
{
    private readonly Lock _gate = new();
    private Stream? _file;
    private IOException? _failure;

    public static RunLog In(string folder) => new(() =>
        new FileStream(Path.Combine(Directory.CreateDirectory(folder).FullName, Invariant($"{DateTime.UtcNow:yyyyMMdd-HHmmss}-{Guid.NewGuid():N}.jsonl")), FileMode.CreateNew, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0));

    /// <summary>Returns once the line is on the disk.</summary>
    public void Append(byte[] line)
    {
        lock (_gate)
        {
            try
            {
                _file ??= open();
                (_failure is null ? _file : throw _failure).Write(line);
                (_file as FileStream)?.Flush(flushToDisk: true);
            }
            catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
            {
                throw _failure ??= new IOException($"A finished run could not be stored ({failure.Message}). Those before it are safe; make room, and give the same command again to resume.", failure);
            }
        }
    }

    public void Dispose() => _file?.Dispose();
}
