namespace SaMTPSO.Ui.Jobs;

/// <summary>What a <see cref="Job"/> yields after each piece of its work: how long the next piece can wait.</summary>
internal readonly record struct Rest(TimeSpan Length)
{
    public static Rest None => new(TimeSpan.Zero);

    /// <summary>There is nothing to do until <see cref="Job.Wake"/> is called.</summary>
    public static Rest UntilWoken => new(TimeSpan.MaxValue);
}

internal static class Pieces
{
    /// <summary>Does all the pieces of some work now, for a caller that cannot go on without it.</summary>
    public static void Finish(this IEnumerable<Rest> pieces)
    {
        foreach (Rest _ in pieces)
        {
        }
    }
}
