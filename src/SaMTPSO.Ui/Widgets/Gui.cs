using SaMTPSO.Ui.Drawing;

namespace SaMTPSO.Ui.Widgets;

/// <summary>
/// The state behind the immediate-mode widgets: where the pointer is, which widget holds it and which takes the keys.
/// A widget is drawn and answered in one call, under a name that is the same in every frame.
/// </summary>
internal sealed class Gui
{
    private readonly Dictionary<string, Rect> _places = [];
    private Input _input = Input.None;
    private bool _wasDown;
    private string? _held;
    private Vector2 _pressedAt;

    public Canvas Canvas { get; private set; } = null!;

    public Theme Theme { get; private set; } = Theme.Dark;

    /// <summary>False while drawing what lies under a popup.</summary>
    public bool Enabled { get; set; } = true;

    public Vector2 Mouse { get; private set; }

    public Vector2 MouseMove { get; private set; }

    public bool JustPressed => _input.Down && !_wasDown;

    /// <summary>Whether the pointer has travelled since it was pressed, which makes a drag of a click.</summary>
    public bool Dragged { get; private set; }

    public bool IsDragging => _held is not null && Dragged;

    /// <summary>Which of several things was under the pointer when a widget took hold of it.</summary>
    public int Grabbed { get; set; }

    /// <summary>The field that takes the keys, and its text so far.</summary>
    public (string Id, string Text)? Typing { get; set; }

    /// <summary>The value under a slider's handle while it is held.</summary>
    public double Sliding { get; set; }

    /// <summary>What the widget under the pointer does.</summary>
    public string? Hint { get; set; }

    public IReadOnlyList<string> Keys => _input.Keys;

    /// <summary>Where each widget was last drawn, which lets a test click on it.</summary>
    public IReadOnlyDictionary<string, Rect> Places => _places;

    public void Begin(Canvas canvas, Theme theme, Input input)
    {
        _wasDown = _input.Down;
        _held = _wasDown ? _held : null;
        (Canvas, Theme, _input, Enabled, Hint) = (canvas, theme, input, true, null);
        Vector2 mouse = input.Mouse / canvas.Scale;
        (MouseMove, Mouse) = (JustPressed ? default : mouse - Mouse, mouse);
        _pressedAt = JustPressed ? mouse : _pressedAt;
        Dragged = !JustPressed && (Dragged || Vector2.Distance(mouse, _pressedAt) > 4);
        if (Typing is var (id, _) && (!_places.TryGetValue(id, out Rect field) || (JustPressed && !field.Contains(mouse))))
            Typing = null;
        _places.Clear();
    }

    public bool Hovers(Rect area) => Enabled && area.Contains(Mouse);

    public float WheelOver(Rect area) => Hovers(area) ? _input.Wheel : 0;

    /// <summary>True from a press on the area until the button is let go, wherever the pointer goes.</summary>
    public bool Holds(string id, Rect area)
    {
        _places[id] = area;
        if (JustPressed && Hovers(area))
            _held ??= id;
        return _held == id && _input.Down;
    }

    /// <summary>True in the frame in which a held widget is let go.</summary>
    public bool Released(string id) => _held == id && !_input.Down;

    public bool Clicked(string id, Rect area) => !Holds(id, area) && Released(id) && area.Contains(Mouse);
}
