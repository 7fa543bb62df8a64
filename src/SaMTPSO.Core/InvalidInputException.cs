namespace SaMTPSO;

/// <summary>A problem, a setting or a file is wrong. The message is one line that names the cause and the fix.</summary>
public sealed class InvalidInputException : Exception
{
    /// <summary>Makes the exception from its message.</summary>
    public InvalidInputException(string message)
        : base(message)
    {
    }

    /// <summary>Makes the exception from its message and the failure behind it.</summary>
    public InvalidInputException(string message, Exception innerException)
        : base(message, innerException)
    {
    }
}
