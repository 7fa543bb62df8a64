namespace SaMTPSO.Experiments.Statistics;

/// <summary>The CEC 2017 multi-task score, which the paper uses. Lower is better.</summary>
internal static class Score
{
    /// <summary>
    /// For one problem: each task's errors are standardised over all algorithms and runs, and an algorithm's score is the sum of its own.
    /// Where the algorithms have different numbers of runs, each sum is scaled to the smallest number.
    /// </summary>
    /// <param name="errors">By task, then algorithm, then run.</param>
    public static double[] Of(IReadOnlyList<double[][]> errors)
    {
        double[] scores = new double[errors[0].Length];
        foreach (double[][] task in errors)
        {
            var pooled = Summary.Of([.. task.SelectMany(runs => runs)]);
            double fewest = task.Min(runs => runs.Length);
            for (int a = 0; a < scores.Length && pooled.Std != 0; a++)
                scores[a] += task[a].Sum(error => (error - pooled.Mean) / pooled.Std) * (fewest / task[a].Length);
        }

        return scores;
    }
}
