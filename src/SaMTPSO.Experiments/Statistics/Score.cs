namespace SaMTPSO.Experiments.Statistics;

/// <summary>The CEC 2017 multi-task score, which the paper uses. Lower is better.</summary>
internal static class Score
{
    /// <summary>
    /// For one problem: each task's errors are standardised over all algorithms and runs, and an algorithm's score is the sum of its own.
    /// </summary>
    /// <param name="errors">By task, then algorithm, then run.</param>
    public static double[] Of(IReadOnlyList<double[][]> errors)
    {
        double[] scores = new double[errors[0].Length];
        foreach (double[][] task in errors)
        {
            var pooled = Summary.Of([.. task.SelectMany(runs => runs)]);
            for (int a = 0; a < scores.Length && pooled.Std != 0; a++)
                scores[a] += task[a].Sum(error => (error - pooled.Mean) / pooled.Std);
        }

        return scores;
    }
}
