namespace SaMTPSO.Ui.Widgets;

/// <summary>Something that the pointer did at a place, in device pixels.</summary>
internal abstract record PointerEvent(Vector2 Place);

internal sealed record ButtonChange(Vector2 Place, bool Down) : PointerEvent(Place);

internal sealed record WheelTurn(Vector2 Place, float Notches) : PointerEvent(Place);

/// <summary>Gives each press and each release a frame of its own, however quickly they came. A trackpad's tap takes no time at all.</summary>
internal sealed class InputQueue
{
    private readonly List<Input> _waiting = [];
    private Input _newest = Input.None;

    /// <param name="events">Since the last frame, in order.</param>
    /// <param name="now">The pointer as it is, and all else that came since the last frame.</param>
    public Input Next(IEnumerable<PointerEvent> events, Input now)
    {
        foreach (PointerEvent happened in events)
        {
            if (happened is WheelTurn turn)
                Add(turn);
            else
                Add((ButtonChange)happened);
        }

        if (_waiting.Count == 0)
            Add(now);
        else if (now.Keys.Count > 0 || now.Wheel != 0 || now.DroppedFile is not null)
            Add(now with { Down = _newest.Down });

        Input next = _waiting[0];
        _waiting.RemoveAt(0);
        return next;
    }

    private void Add(ButtonChange change)
    {
        // What is dragged must get to the end before it is let go.
        if (!change.Down && _newest.Down && _newest.Mouse != change.Place)
            Add(new Input { Mouse = change.Place, Down = true });
        Add(new Input { Mouse = change.Place, Down = change.Down });
    }

    /// <summary>Turns in a row share a frame, since a trackpad sends more of them than there are frames.</summary>
    private void Add(WheelTurn turn)
    {
        if (_waiting is [.., { Wheel: not 0 } last])
            _waiting[^1] = last with { Wheel = last.Wheel + turn.Notches };
        else
            Add(new Input { Mouse = turn.Place, Down = _newest.Down, Wheel = turn.Notches });
    }

    private void Add(Input input) => _waiting.Add(_newest = input);
}
