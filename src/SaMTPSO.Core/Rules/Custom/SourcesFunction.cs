using System.Buffers;
using System.Collections.Concurrent;

namespace SaMTPSO.Rules.Custom;

/// <summary>A user's function of a task's facts. A weight gives a number for each source, and a focus gives one.</summary>
internal abstract class SourcesFunction(RuleSource source)
{
    public RuleSource Source => source;

    /// <summary>Whether it reads an input, in a problem of this many tasks.</summary>
    public abstract bool Reads(string name, int tasks);

    public virtual void RequireFitFor(int tasks)
    {
    }

    public abstract void Evaluate(TaskFacts task, Span<double> values);

    /// <summary>The inputs that it reads, as they stand.</summary>
    public abstract IReadOnlyList<Reading> Readings(TaskFacts task);

    /// <summary>It calls no code of the user's, so it is safe during the warm-up too.</summary>
    public virtual RuleAccount Account(TaskFacts task) => new(source.Lines, Readings(task));
}

/// <summary>A formula. Its vectors are written out, so it is compiled once for each number of tasks.</summary>
internal sealed class SourcesFormula(RuleSource source, Func<int, RuleProgram> compile) : SourcesFunction(source)
{
    private readonly ConcurrentDictionary<int, RuleProgram> _programs = new();

    public override bool Reads(string name, int tasks) => For(tasks).Names.Contains(name);

    public override void RequireFitFor(int tasks) => For(tasks);

    [MethodImpl(HotScalar)]
    public override void Evaluate(TaskFacts task, Span<double> values)
    {
        RuleProgram program = For(task.Tasks);
        double[] rows = ArrayPool<double>.Shared.Rent(program.Rows);
        RuleInputs.FillForSources(task, rows);
        program.Run(rows);
        for (int i = 0; i < values.Length; i++)
            values[i] = program.Results[i].In(rows);
        ArrayPool<double>.Shared.Return(rows);
    }

    public override IReadOnlyList<Reading> Readings(TaskFacts task) => For(task.Tasks).Readings(InputsOf(task));

    public override RuleAccount Account(TaskFacts task) =>
        new(Source.Lines, [.. Readings(task), .. For(task.Tasks).StepReadings(InputsOf(task), unknown: [])]);

    private double[] InputsOf(TaskFacts task)
    {
        double[] rows = new double[For(task.Tasks).Inputs.Rows];
        RuleInputs.FillForSources(task, rows);
        return rows;
    }

    private RuleProgram For(int tasks) => _programs.GetOrAdd(tasks, compile);
}

/// <summary>A function in C#, of the facts and a value's index. It may read anything.</summary>
internal sealed class SourcesDelegate(RuleSource source, string rule, Func<TaskFacts, int, double> function) : SourcesFunction(source)
{
    public override bool Reads(string name, int tasks) => true;

    public override void Evaluate(TaskFacts task, Span<double> values)
    {
        try
        {
            for (int i = 0; i < values.Length; i++)
                values[i] = function(task, i);
        }
        catch (Exception cause) when (cause is not OutOfMemoryException)
        {
            throw Source.Threw(rule, cause, task);
        }
    }

    /// <summary>What it reads cannot be seen, but its own state is the likeliest.</summary>
    public override IReadOnlyList<Reading> Readings(TaskFacts task) => Reading.OfState(task);
}
