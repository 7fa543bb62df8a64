namespace SaMTPSO.Problems;

/// <summary>One task's shift and row-major rotation. An empty array means none.</summary>
internal sealed record TaskData(double[] Shift, double[] Rotation);
