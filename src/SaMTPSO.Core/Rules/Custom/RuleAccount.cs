namespace SaMTPSO.Rules.Custom;

/// <summary>What a user's rule tells the debugger about itself at one moment.</summary>
/// <param name="Lines">Its formula without the comments; none for a rule in C#.</param>
/// <param name="Readings">The inputs that it reads, and then the names that its own lines define.</param>
internal sealed record RuleAccount(IReadOnlyList<string> Lines, IReadOnlyList<Reading> Readings)
{
    public bool IsInCode => Lines.Count == 0;

    public bool Reads(string name) => Readings.Any(reading => reading.Name == name);
}
