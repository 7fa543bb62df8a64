namespace SaMTPSO.Rules;

/// <summary>Who decides whether a task is in focus.</summary>
internal enum FocusMode
{
    /// <summary>Its algorithm's <see cref="FocusRule"/>.</summary>
    Auto,
    On,
    Off,
}
