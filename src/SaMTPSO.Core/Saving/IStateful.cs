namespace SaMTPSO.Saving;

/// <summary>A part of a run that carries something from one generation to the next.</summary>
internal interface IStateful
{
    /// <summary>The format that it saves. It loads all earlier ones too.</summary>
    int Format => 1;

    /// <summary>Shows the cursor all of it, always in the same order. Checkpoints store that order.</summary>
    void Exchange(ref StateCursor state);
}
