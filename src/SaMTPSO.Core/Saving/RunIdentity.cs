namespace SaMTPSO.Saving;

/// <summary>What a saved state belongs to. It is stored, so neither its digest nor its words may change.</summary>
/// <param name="Problem">A digest of the tasks. Names of files and of tasks are left out, so a problem can be moved.</param>
/// <param name="Settings">Each setting that decides the run, as a name and a value.</param>
internal sealed record RunIdentity(ulong Problem, IReadOnlyList<string> Settings)
{
    /// <summary>Refuses a state that was saved under another identity, and names the difference.</summary>
    public void Require(RunIdentity saved)
    {
        if (saved.Problem != Problem)
            throw new InvalidInputException("It was saved from another problem, or the problem, its data or its program has changed since.");
        foreach ((string then, string now) in saved.Settings.Zip(Settings))
        {
            if (then != now)
                throw new InvalidInputException($"It was saved with {then}, but this run has {now}.");
        }
    }
}
