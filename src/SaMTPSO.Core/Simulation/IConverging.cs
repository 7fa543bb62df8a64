namespace SaMTPSO.Simulation;

/// <summary>An engine that can tell how far it has closed in, so that a solver knows when to start it afresh.</summary>
internal interface IConverging
{
    Convergence ConvergenceOf(int task);
}

/// <summary>How far a task's search has closed in.</summary>
/// <param name="Restarts">How often it has given up a start for another.</param>
/// <param name="Spread">Of its samples along their widest axis, in widths of the box.</param>
internal readonly record struct Convergence(long Restarts, double Spread);
