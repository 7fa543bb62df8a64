namespace SaMTPSO.Cli.Tests;

/// <summary>
/// A problem whose program gives (x − 1)² + (y − 2)², and logs each point before it runs one line of the test's on it.
/// </summary>
internal sealed class LoggingProgram : IDisposable
{
    public LoggingProgram(string line = "pass", string keys = "")
    {
        Tools.SkipWithout("python3");
        Folder.Write("model.py", $"""
            import os, random, signal, sys, time
            log = open(sys.argv[1], "a", buffering=1)
            def value(x, y):
                log.write("%d %r %r\n" % (os.getpid(), x, y))
                noise = 0
                {line}
                return (x - 1) ** 2 + (y - 2) ** 2 + noise
            for header in iter(sys.stdin.readline, ""):
                points = [[float(word) for word in sys.stdin.readline().split()] for _ in range(int(header.split()[0]))]
                print(*(value(*point) for point in points), flush=True)
            """);
        Path = Folder.Write("model.toml", $"[[task]]\ncommand = ['python3', 'model.py', 'log.txt']\nbounds = [[-10, 10], [-10, 10]]\n{keys}");
    }

    public ScratchFolder Folder { get; } = new();

    public string Path { get; }

    /// <summary>The points that it was given, in order.</summary>
    public string[] Points => [.. Log.Select(line => line.Split(' ', 2)[1])];

    public int Processes => Log.DistinctBy(line => line.Split(' ')[0]).Count();

    private string[] Log => File.Exists(Folder.PathOf("log.txt")) ? File.ReadAllLines(Folder.PathOf("log.txt")) : [];

    public void Dispose() => Folder.Dispose();
}
