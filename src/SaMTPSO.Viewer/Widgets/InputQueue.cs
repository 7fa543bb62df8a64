namespace SaMTPSO.Viewer.Widgets;

/// <summary>The left button went down or up at a place, in device pixels.</summary>
internal readonly record struct ButtonChange(Vector2 Place, bool Down);

/// <summary>Gives each press and each release a frame of its own, however quickly they came. A trackpad's tap takes no time at all.</summary>
internal sealed class InputQueue
{
    private readonly Queue<Input> _waiting = [];
    private Input _newest = Input.None;

    /// <param name="changes">Since the last frame, in order.</param>
    /// <param name="now">The pointer as it is, and all else that came since the last frame.</param>
    public Input Next(IEnumerable<ButtonChange> changes, Input now)
    {
        foreach ((Vector2 place, bool down) in changes)
        {
            // What is dragged must get to the end before it is let go.
            if (!down && _newest.Down && _newest.Mouse != place)
                Add(new Input { Mouse = place, Down = true });
            Add(new Input { Mouse = place, Down = down });
        }

        if (_waiting.Count == 0)
            Add(now);
        else if (now.Keys.Count > 0 || now.Wheel != 0 || now.DroppedFile is not null)
            Add(now with { Down = _newest.Down });
        return _waiting.Dequeue();
    }

    private void Add(Input input) => _waiting.Enqueue(_newest = input);
}
