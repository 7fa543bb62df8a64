namespace SaMTPSO.Ui.Widgets;

/// <summary>One frame's input, as plain data.</summary>
internal sealed record Input
{
    public static Input None { get; } = new();

    /// <summary>In device pixels.</summary>
    public Vector2 Mouse { get; init; } = new(-1);

    /// <summary>Whether the left button is held.</summary>
    public bool Down { get; init; }

    public float Wheel { get; init; }

    /// <summary>The keys struck, in order: a character in upper case, or a name such as Space or PageDown.</summary>
    public IReadOnlyList<string> Keys { get; init; } = [];

    public string? DroppedFile { get; init; }
}
