namespace SaMTPSO.Stress;

/// <summary>A kernel got something wrong. The message has the smallest case that was found to fail.</summary>
public sealed class StressException : Exception
{
    internal StressException(string message)
        : base(message)
    {
    }

    /// <summary>What went wrong, or null if nothing did.</summary>
    internal static string? From(Action attempt)
    {
        try
        {
            attempt();
            return null;
        }
        catch (Exception failure) when (failure is not (InvalidInputException or PlatformNotSupportedException))
        {
            return failure is StressException ? failure.Message : $"it threw {failure.GetType().Name}: {failure.Message}";
        }
    }
}
