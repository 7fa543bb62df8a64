namespace SaMTPSO;

/// <summary>
/// Walks a captured state. Each part of a run lists its contents once, and the cursor's direction decides
/// whether they are saved or loaded, so the two cannot drift apart.
/// </summary>
internal interface IStateCursor
{
    void Exchange<TValue>(scoped ref TValue value)
        where TValue : unmanaged;

    void Exchange<TValue>(scoped Span<TValue> values)
        where TValue : unmanaged;
}
