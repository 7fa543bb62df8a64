namespace SaMTPSO.Transfer;

/// <summary>Who decides whether a task is in focus.</summary>
internal enum FocusMode
{
    /// <summary>Its memory, as in the paper.</summary>
    Auto,
    On,
    Off,
}
