using Microsoft.Extensions.ObjectPool;
using SaMTPSO.Simulation;
using SaMTPSO.Ui.Jobs;

namespace SaMTPSO.Ui.Simulation;

/// <summary>
/// A run that can go to any generation: back to the nearest keyframe, then forward by the same steps as ever.
/// Keyframes are spaced so that those of the whole run fit in a fixed budget. One thread at a time.
/// </summary>
internal sealed class Timeline : IDisposable
{
    public const int KeyframeBudget = 64 << 20;
    private const int ShortestInterval = 8, KeyframeLimit = 1_024;

    private static readonly ObjectPool<OptimizerState> Spares = new DefaultObjectPool<OptimizerState>(new KeyframePolicy(), 16);

    private readonly Problem _problem;
    private readonly Settings _settings;
    private readonly IReadOnlyList<Edit> _edits;
    private readonly ILookup<int, Edit> _editsByGeneration;

    // Keyframe i is the state after generation (i + 1)·interval. A branch borrows the first few from its trunk.
    private readonly List<OptimizerState> _keyframes = [];
    private readonly long _interval;
    private readonly bool[] _wasInFocus;
    private readonly double[] _oldProbabilities;
    private int _borrowed;

    /// <summary>The generation whose edits a rule has refused. The run ends there, as it was before them.</summary>
    private int? _refusedEdits;

    /// <summary>
    /// <paramref name="parent"/> is the same run with other edits, and spares this one the generations they share.
    /// The run without edits must outlive its branches. A branch hands its keyframes on, and is then of no more use.
    /// </summary>
    public Timeline(Problem problem, Settings settings, IReadOnlyList<Edit> edits, Timeline? parent = null)
    {
        (_problem, _settings, _edits) = (problem, settings, edits);
        _editsByGeneration = edits.ToLookup(edit => edit.Generation);
        Optimizer = Optimizer.Watched(problem, settings);
        int tasks = problem.Tasks.Count;
        _wasInFocus = new bool[tasks];
        _oldProbabilities = new double[tasks * tasks];
        History = new History(tasks, Optimizer.Generations, problem.Tasks.Any(task => task.IsConstrained));

        Parameters largest = edits.Select(edit => edit.Check(problem, Optimizer.Parameters)).Append(Optimizer.Parameters).MaxBy(used => used.LearningPeriod)!;
        long affordable = (long)Math.Min(KeyframeLimit, KeyframeBudget / Footprint.Bytes(problem, largest));
        _interval = Math.Max(ShortestInterval, (Optimizer.Generations / (affordable + 1)) + 1);
        _interval = (_interval + History.Vitals.Stride - 1) / History.Vitals.Stride * History.Vitals.Stride;

        if (parent?._interval == _interval)
            ShareStartOf(parent);
    }

    public History History { get; }

    public int Generation => Optimizer.Generation;

    public int TaskCount => _problem.Tasks.Count;

    public Optimizer Optimizer { get; private set; }

    /// <summary>The run's last generation, as far as is known: a target can end it early.</summary>
    public int End { get => field > 0 ? field : Optimizer.Generations; private set; }

    /// <summary>Null unless a rule has been found to fail, which sets <see cref="End"/>.</summary>
    public Halt? Halt { get; private set; }

    public int KeyframeCount => _keyframes.Count;

    public TaskView View(int task) => Optimizer.View(task);

    /// <summary>Before the last <see cref="Step"/>.</summary>
    public bool WasInFocus(int task) => _wasInFocus[task];

    /// <summary>Before the last <see cref="Step"/>.</summary>
    public double OldProbability(int task, int source) => _oldProbabilities[(task * _wasInFocus.Length) + source];

    /// <summary>False if the run can go no further.</summary>
    public bool Step()
    {
        if (Generation >= Halt?.Last)
            return false;

        for (int t = 0; t < _wasInFocus.Length; t++)
        {
            _wasInFocus[t] = View(t).InFocus;
            View(t).Probabilities.CopyTo(_oldProbabilities.AsSpan(t * _wasInFocus.Length));
        }

        int next = Generation + 1;
        bool hasStepped = false;
        try
        {
            if (!(hasStepped = Optimizer.Step()))
                return false;
            foreach (Edit edit in next == _refusedEdits ? [] : _editsByGeneration[next])
                edit.Apply(Optimizer);
        }
        catch (InvalidInputException cause) when (Optimizer.Parameters.Definition.Rules is not null && Halt is null)
        {
            // A run that fails in its first generation has nothing to show.
            if (next == 1 && !hasStepped)
                throw;

            _refusedEdits = hasStepped ? next : null;
            HaltAt(hasStepped ? next : next - 1, cause);
            return hasStepped;
        }

        History.Record(this);
        if (Generation == (_keyframes.Count + 1) * _interval && Generation != _refusedEdits)
            _keyframes.Add(Optimizer.Capture(Spares.Get()));
        if (Optimizer.IsFinished)
            End = Generation;
        return true;
    }

    /// <summary>Jumps to the latest known state that is not past the generation. Stepping covers the rest.</summary>
    public void Approach(int generation)
    {
        long usable = KeyframesUpTo(generation);
        if (Generation > generation || Generation < usable * _interval)
            GoBackTo(generation);
    }

    /// <summary>Goes to a generation, or as far as the run lasts, with one step in each piece.</summary>
    public IEnumerable<Rest> TravelTo(int generation)
    {
        Approach(generation);
        while (Generation < generation && Step())
            yield return Rest.None;
    }

    public void Seek(int generation) => TravelTo(generation).Finish();

    public void Dispose()
    {
        Optimizer.Dispose();
        _keyframes.Skip(_borrowed).ToList().ForEach(Spares.Return);
        _keyframes.Clear();
    }

    private int KeyframesUpTo(int generation) => (int)Math.Min(_keyframes.Count, generation / _interval);

    private void GoBackTo(int generation)
    {
        if (KeyframesUpTo(generation) is > 0 and int usable)
        {
            Optimizer.Restore(_keyframes[usable - 1]);
            return;
        }

        // Starting again needs no keyframe, which matters when not even one fits the budget.
        Optimizer.Dispose();
        Optimizer = Optimizer.Watched(_problem, _settings);
    }

    /// <summary>The state has gone on without the rule's answer, so the last good one is made again.</summary>
    private void HaltAt(int last, InvalidInputException cause)
    {
        Halt = new Halt(Optimizer.Parameters.Definition, last, cause);
        End = last;
        GoBackTo(last);
        Seek(last);
    }

    private void ShareStartOf(Timeline parent)
    {
        int alike = _edits.Zip(parent._edits).TakeWhile(pair => pair.First == pair.Second).Count();
        int parting = _edits.Skip(alike).Concat(parent._edits.Skip(alike)).Min(edit => (int?)edit.Generation) ?? int.MaxValue;
        _keyframes.AddRange(parent._keyframes.Where(keyframe => keyframe.Generation < parting));
        History.CopyFrom(parent.History, (int)(_keyframes.Count * _interval));
        _borrowed = _keyframes.Count;
        if (parent._edits.Count == 0)
            return;

        _borrowed = Math.Min(_borrowed, parent._borrowed);
        parent._borrowed = Math.Max(parent._borrowed, _keyframes.Count);
    }

    private sealed class KeyframePolicy : PooledObjectPolicy<OptimizerState>
    {
        public override OptimizerState Create() => new();

        public override bool Return(OptimizerState obj) => obj.Bytes < KeyframeBudget / 16;
    }
}
