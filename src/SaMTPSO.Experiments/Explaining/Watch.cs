using SaMTPSO.Analysis;
using SaMTPSO.Analysis.Findings;
using SaMTPSO.Simulation;

namespace SaMTPSO.Experiments.Explaining;

/// <summary>One task in one generation. Lengths are in widths of the box, as powers of ten, so that any fits a float.</summary>
internal readonly record struct CurvePoint(int Generation, float SpreadPower, float SpeedPower, float BoundaryShare);

/// <summary>What a watched run showed of one task. A run's vitals are large, so only this is kept of them.</summary>
/// <param name="Findings">Its diagnosis.</param>
/// <param name="BoundaryShare">Of all its moves.</param>
/// <param name="SourceDistance">From its gbest to that of the other task, over the moves that followed one; NaN if none did.</param>
/// <param name="Curve">A few rows of its vitals, evenly spaced.</param>
internal sealed record Watch(IReadOnlyList<Finding> Findings, double BoundaryShare, double SourceDistance, CurvePoint[] Curve)
{
    private const int CurvePoints = 100;

    public static Watch Of(Vitals vitals, Parameters parameters, int task, double? optimum)
    {
        IEnumerable<int> shown = Enumerable.Range(0, vitals.Rows).Where(row => row % (1 + (vitals.Rows / CurvePoints)) == 0);
        IReadOnlyList<Finding> findings = Diagnosis.Of(vitals, parameters, task, optimum);
        return new Watch(findings, vitals.BoundaryShare(task), MeanDistance(vitals, task), [.. shown.Select(PointAt)]);

        CurvePoint PointAt(int row)
        {
            TaskVitals at = vitals[row, task];
            (float spread, float speed) = ((float)Math.Log10(at.Shape.Spread), (float)Math.Log10(at.Shape.Speed));
            return new CurvePoint(vitals.LastGeneration(row), spread, speed, (float)at.Placed / Math.Max(1, at.Moves));
        }
    }

    private static double MeanDistance(Vitals vitals, int task)
    {
        double distance = 0, moves = 0;
        for (int row = 0; row < vitals.Rows; row++)
        {
            for (int source = 0; source < vitals.TaskCount; source++)
            {
                double chosen = source == task ? 0 : vitals[row, task, source].Chosen;
                distance += chosen * vitals[row, task, source].Distance;
                moves += chosen;
            }
        }

        return distance / moves;
    }
}
