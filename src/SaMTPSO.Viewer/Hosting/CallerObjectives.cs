using SaMTPSO.IO.Commands;
using SaMTPSO.Problems;

namespace SaMTPSO.Viewer.Hosting;

/// <summary>Makes a library user's functions safe for the viewer, which evaluates on several threads where a run uses one.</summary>
internal static class CallerObjectives
{
    public static Problem Prepare(Problem problem, bool expensive)
    {
        // One gate for all tasks, since lambdas often share what they capture.
        var gate = new Lock();
        return problem.WithTasks(task => task.WithFunctions(function => Guard(function, task.Name)) with
        {
            Curve = task is { Curve: { } curve, Objective: OutsideObjective } ? new GuardedCurve(curve, gate) : task.Curve,
        });

        Objective Guard(Objective function, string task)
        {
            // A problem file's program is never run for landscapes, and each run has its own.
            if (function is CommandObjective || function is not OutsideObjective outside)
                return function;

            using (ValueSource source = outside.Open())
            {
                if (source is AskTellSource)
                    throw new InvalidInputException($"Task '{task}' has no objective for the viewer to call; give it a function or a batch.");
            }

            return new OutsideObjective(() => new OneAtATime(outside.Open(), gate), outside.Outputs) { IsCheap = !expensive };
        }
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
