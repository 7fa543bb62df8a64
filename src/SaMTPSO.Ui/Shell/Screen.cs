using SaMTPSO.Ui.Debugger;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Maps;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui.Shell;

/// <summary>A whole frame: the bars, the body between them, and what lies over it.</summary>
internal sealed class Screen
{
    /// <summary>A lecturer with a clicker leaves the mouse wherever it lies, so a class sees a hint only this long after it has moved.</summary>
    private const float HintSeconds = 2;

    private readonly Body _body = new();
    private float _mouseRested;

    /// <summary>Returns the body's layout; null until the first generation is done.</summary>
    public Layout? Draw(Frame frame)
    {
        if (frame.Options.Blank)
        {
            frame.Canvas.Clear(Rgba.Hex(0));
            return null;
        }

        frame.Gui.Enabled = frame.Options.Popup == Popup.None;
        frame.Canvas.Clear(frame.Theme.Background);
        Rect area = frame.Canvas.Bounds.Inset(12, 8);
        frame.Guard(TopBar.Reserve(frame, ref area), TopBar.Draw);

        // The legend's room depends on which panels there are, so they are laid out once without it.
        Layout? layout = Arrange(frame, area);
        frame = frame with { Shown = (layout?.First ?? 0, layout?.Count ?? 0) };
        var legend = new Legend(frame, layout);
        Rect caption = CaptionBar.Reserve(frame, ref area), bottom = BottomBar.Reserve(frame, legend, ref area);
        layout = Arrange(frame, area);
        if (layout is not null)
        {
            frame.Guard(area, (aimed, _) => CameraWork.AimAll(aimed, layout));
            _body.Draw(frame, layout);
        }
        else
        {
            frame.Canvas.Text("Evaluating the first generation…", area, 22, frame.Theme.Muted, Align.Centre);
        }

        frame.Guard(caption, CaptionBar.Draw);
        frame.Guard(bottom, (_, bar) => BottomBar.Draw(frame, bar, legend));
        frame.Gui.Enabled = true;
        if (frame.Options.Popup != Popup.None)
            frame.Guard(area.Inset(area.Width / 4, area.Height / 3), (over, _) => Popups.Draw(over));
        PointerOverlay.Draw(frame);
        _mouseRested = frame.Gui.MouseMove == default ? _mouseRested + frame.Seconds : 0;
        if (frame.Gui.Hint is { } hint && frame.Options.Pointer == Pointer.None && (!frame.Options.Presenting || _mouseRested < HintSeconds))
            DrawHint(frame, hint, above: frame.Gui.Mouse.Y > area.Bottom - 40);
        return layout;
    }

    private static Layout? Arrange(Frame frame, Rect area)
    {
        if (frame.Recent.Count == 0)
            return null;

        int lanes = frame.HasSecond && (frame.Spec.Rival is not null || frame.Options.ShowsOriginal) ? 2 : 1;
        bool hasBusyMoves = frame.Start.HasNeighbours || frame.Start.Definition.Rules?.Velocity is not null;
        return Layout.Of(area, frame.TaskCount, lanes, frame.Options, TimelinePanel.Height(frame, area), Legend.Transfers(frame), hasBusyMoves);
    }

    private static void DrawHint(Frame frame, string hint, bool above)
    {
        float room = frame.Canvas.Bounds.Width;
        float width = Math.Min(frame.Canvas.Measure(hint, 14) + 17, room);
        Vector2 mouse = frame.Gui.Mouse;
        var box = new Rect(Math.Clamp(mouse.X - 20, 0, room - width), mouse.Y + (above ? -36 : 24), width, 26);
        frame.Canvas.Fill(box, frame.Theme.Ink, 6);
        frame.Canvas.Text(hint, box.Inset(8, 0), 14, frame.Theme.Background);
    }
}
