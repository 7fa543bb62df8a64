using SaMTPSO.Simulation;
using static System.FormattableString;

namespace SaMTPSO.IO.Histories;

/// <summary>A history that was asked for, and checked before anything is written or run.</summary>
internal sealed class HistoryRequest
{
    /// <summary>In bytes. It is the most that a plain zip file, or a memory stick with FAT32, can hold.</summary>
    public const long SizeLimit = 4_000_000_000;

    private readonly bool _isNpz;
    private readonly Problem _problem;
    private readonly Parameters _parameters;
    private readonly int _runs;

    /// <param name="path">Its ending tells the kind of file.</param>
    /// <param name="every">The generations from one that is saved to the next.</param>
    /// <param name="problem">The problem.</param>
    /// <param name="parameters">Of the first run.</param>
    /// <param name="runs">The number of runs.</param>
    public HistoryRequest(string path, int every, Problem problem, Parameters parameters, int runs)
    {
        _isNpz = path.EndsWith(".npz", StringComparison.OrdinalIgnoreCase);
        if (!_isNpz && !path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase))
            throw new InvalidInputException($"--history writes CSV or NumPy's arrays; give a name that ends in .csv or .npz, not '{path}'.");
        parameters.Definition.RequireSwarms("record");

        Path = path;
        Every = Require.InRange(every, 1, Limits.Generations, "--every");
        Layout = HistoryLayout.Of(problem, parameters);
        _problem = problem;
        _parameters = parameters;
        _runs = runs;
        RequireRoom();
    }

    public string Path { get; }

    public int Every { get; }

    public HistoryLayout Layout { get; }

    /// <summary>About the size of the file, if every run goes to the end of its budget.</summary>
    public double Bytes => BytesAt(Every);

    public IHistoryFile Open() => _isNpz ? new NpzHistory(Path, Layout) : new CsvHistory(Path, Layout);

    private double BytesAt(double every)
    {
        // Where swarms shrink, the evaluations count the rows better than the generations do.
        double generations = Math.Min(_parameters.Generations, Math.Ceiling((double)_parameters.Evaluations / _parameters.Particles));
        double saved = Math.Min(generations, Math.Floor(generations / every) + 2);
        double rowBytes = _isNpz ? NpzHistory.RowBytes(Layout) : CsvHistory.RowBytes(Layout);
        return saved * _parameters.Particles * _problem.Tasks.Count * _runs * rowBytes;
    }

    private void RequireRoom()
    {
        if (Bytes <= SizeLimit)
            return;

        IEnumerable<double> roundSteps = from power in Enumerable.Range(0, 10) from digit in (int[])[1, 2, 5] select digit * Math.Pow(10, power);
        double fitting = roundSteps.FirstOrDefault(every => every <= Limits.Generations && BytesAt(every) <= SizeLimit);
        string fix = fitting > 0 ? Invariant($"give --every {fitting:F0}, or make fewer or shorter runs") : "use fewer runs or particles";
        throw new InvalidInputException(Invariant(
            $"The history could take {Math.Ceiling(Bytes / 1e8) / 10:N1} GB, and the limit is {SizeLimit / 1e9} GB; {fix}."));
    }
}
