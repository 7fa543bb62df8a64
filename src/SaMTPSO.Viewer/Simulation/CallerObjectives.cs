using SaMTPSO.Problems;

namespace SaMTPSO.Viewer.Simulation;

/// <summary>Makes a library user's objectives safe for the viewer, which evaluates on several threads where a run uses one.</summary>
internal static class CallerObjectives
{
    public static Problem Prepare(Problem problem, bool expensive)
    {
        // One gate for all tasks, since lambdas often share what they capture.
        var gate = new Lock();
        return problem.WithTasks(task =>
        {
            if (task.Objective is not OutsideObjective outside)
                return task;

            using (ValueSource source = outside.Open())
            {
                if (source is AskTellSource)
                    throw new InvalidInputException($"Task '{task.Name}' has no objective for the viewer to call; give it a function or a batch.");
            }

            return task with { Objective = new OutsideObjective(() => new OneAtATime(outside.Open(), gate)) { IsCheap = !expensive } };
        });
    }

    private sealed class OneAtATime(ValueSource source, Lock gate) : ValueSource
    {
        public override void Evaluate(double[] numbers, int count, int dimension, double[] values)
        {
            lock (gate)
                source.Evaluate(numbers, count, dimension, values);
        }

        public override void Dispose()
        {
            source.Dispose();
            base.Dispose();
        }
    }
}
