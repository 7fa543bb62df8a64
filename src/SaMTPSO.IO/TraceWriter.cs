using System.Globalization;
using System.Text;
using SaMTPSO.Simulation;

namespace SaMTPSO.IO;

/// <summary>Writes a CSV row for each generation and task. If the disk fails, the run goes on and <see cref="Finish"/> reports it.</summary>
internal sealed class TraceWriter : IDisposable
{
    private const int Format = 1;

    private readonly string _path;
    private readonly bool _withViolation;
    private readonly StreamWriter _file;
    private readonly StringBuilder _rows = new();
    private IOException? _failure;

    public TraceWriter(string path, Problem problem)
        : this(path, problem.Tasks.Count, withViolation: problem.Tasks.Any(task => task.IsConstrained))
    {
    }

    public TraceWriter(string path, int tasks, bool withViolation = false)
    {
        _path = path;
        _withViolation = withViolation;
        _file = UserFile.CreateText(path);
        _rows.Append("seed,generation,task,evaluations,best,focus,improved_by");
        foreach (string column in (string[])["p", "successes", "failures"])
        {
            for (int k = 1; k <= tasks; k++)
                _rows.Append(CultureInfo.InvariantCulture, $",{column}_{k}");
        }

        _rows.Append(",algorithm,boundary,data").Append(withViolation ? ",violation" : "").Append(",format\n");
    }

    /// <summary>A generation that was cut short is left out, so the rows are always those of an unbroken run.</summary>
    public void Write(Optimizer optimizer)
    {
        if (optimizer.Supervisor.WasCutShort)
            return;

        Parameters parameters = optimizer.Parameters;
        int tasks = optimizer.Problem.Tasks.Count;
        CultureInfo invariant = CultureInfo.InvariantCulture;
        for (int t = 0; t < tasks; t++)
        {
            TaskView view = optimizer.View(t);
            double? best = Finite(view.BestValue);
            _rows.Append(invariant, $"{parameters.Seed},{optimizer.Generation},{t + 1},{view.Evaluations},{best:R},{(view.InFocus ? 1 : 0)},{view.Improvement?.Source + 1}");
            foreach (double probability in view.Probabilities)
                _rows.Append(invariant, $",{probability:R}");
            for (int k = 0; k < tasks; k++)
                _rows.Append(invariant, $",{view.Successes(k)}");
            for (int k = 0; k < tasks; k++)
                _rows.Append(invariant, $",{view.Failures(k)}");
            _rows.Append(invariant, $",{parameters.Definition.Name},{parameters.BoundaryName},{Names.Data.Of(optimizer.Problem.Data)}");
            if (_withViolation)
                _rows.Append(invariant, $",{Finite(view.Violation):R}");
            _rows.Append(invariant, $",{Format}\n");
        }

        if (_failure is null)
            Try(() => _file.Write(_rows));
        _rows.Clear();
    }

    public void Finish()
    {
        Dispose();
        if (_failure is not null)
            throw new IOException($"The trace '{_path}' is incomplete: {_failure.Message}", _failure);
    }

    public void Dispose() => Try(_file.Dispose);

    private static double? Finite(double value) => double.IsFinite(value) ? value : null;

    private void Try(Action write)
    {
        try
        {
            write();
        }
        catch (IOException failure)
        {
            _failure ??= failure;
        }
    }
}
