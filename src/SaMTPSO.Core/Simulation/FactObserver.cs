using SaMTPSO.Rules;

namespace SaMTPSO.Simulation;

/// <summary>
/// Keeps up the <see cref="TaskFacts"/> that only a user's rules read, and then asks those rules. It runs on the thread
/// that steps the run, once every task has finished its generation.
/// </summary>
internal sealed unsafe class FactObserver(World world, CustomRules rules)
{
    private readonly double[] _bestsBefore = new double[world.Pools.Length];
    private readonly bool _countsRecords = rules.Reads("records", world.Pools.Length);
    private readonly bool _measuresSpread = rules.Reads("spread", world.Pools.Length);
    private readonly bool _measuresDistances = rules.Reads("distance", world.Pools.Length);

    [MethodImpl(HotScalar)]
    public void BeforeGeneration()
    {
        for (int t = 0; t < _bestsBefore.Length; t++)
        {
            _bestsBefore[t] = world.Progress[t].BestValue;
            world.Pools[t].Facts.BeginGeneration(world.Generation + 1, world.Parameters.Generations);
        }
    }

    /// <summary>Returns the first failure of a rule, if there was one. The other tasks' rules are still asked.</summary>
    [MethodImpl(HotScalar)]
    public InvalidInputException? AfterGeneration()
    {
        InvalidInputException? first = null;
        for (int t = 0; t < _bestsBefore.Length; t++)
        {
            var view = new TaskView(world, t);
            TaskFacts facts = world.Pools[t].Facts;
            bool isFirst = world.Generation == 1;
            if (_countsRecords && !isFirst)
                CountRecords(t, facts.RecordMemory!);
            facts.EndGeneration(isFirst || world.Progress[t].BestValue < _bestsBefore[t], _measuresSpread ? view.Shape().Spread : 0);
            for (int k = 0; _measuresDistances && k < facts.Tasks; k++)
                facts.WritableDistances[k] = view.DistanceTo(k);
            try
            {
                rules.Learn?.Invoke(facts, view);
                world.Pools[t].Adapt();
            }
            catch (InvalidInputException fault)
            {
                first ??= fault;
            }
        }

        return first;
    }

    [MethodImpl(HotScalar)]
    private void CountRecords(int task, OutcomeMemory records)
    {
        ref readonly Swarm swarm = ref world.Swarms[task];
        Span<int> outcomes = stackalloc int[2 * _bestsBefore.Length];
        outcomes.Clear();
        double toBeat = _bestsBefore[task];
        var values = new ReadOnlySpan<double>(swarm.Value.Data, world.Progress[task].BestValue < toBeat ? world.Size : 0);
        for (int i = 0; i < values.Length; i++)
        {
            if (values[i] < toBeat && double.IsFinite(values[i]))
                outcomes[(2 * (int)swarm.Source[i]) + 1]++;
        }

        records.Add(outcomes);
    }
}
