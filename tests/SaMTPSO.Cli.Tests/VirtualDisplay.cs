using System.Diagnostics;
using System.Numerics;
using SkiaSharp;

namespace SaMTPSO.Cli.Tests;

/// <summary>An X server of the test's own, on no network port, and the keys and clicks sent to it.</summary>
internal sealed class VirtualDisplay : IDisposable
{
    private readonly Process _server;
    private string _window = "";

    public VirtualDisplay(params string[] options)
    {
        Tools.SkipWithout("Xvfb", "xdotool");
        _server = Process.Start(new ProcessStartInfo("Xvfb", ["-displayfd", "1", "-screen", "0", "3200x1800x24", "-nolisten", "tcp", "-noreset", .. options]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        _server.BeginErrorReadLine();
        Name = $":{_server.StandardOutput.ReadLine()}";
    }

    public string Name { get; }

    public ScratchFolder Folder { get; } = new();

    public string Title => Xdotool("getwindowname", _window);

    public Process Start(string line, params string[] more) => Samtpso.Start(new() { ["DISPLAY"] = Name, ["PWD"] = Folder.Root }, line, more);

    /// <summary>Starts the viewer and gives its window the keyboard. If the test fails, the viewer ends with the server.</summary>
    public Process Open(string line) => Focus(Start(line));

    public Process Focus(Process viewer)
    {
        Samtpso.WaitUntil(FindWindow, "the window");
        Xdotool("windowmove", _window, "0", "0", "windowfocus", "--sync", _window);
        return viewer;
    }

    public void Keys(params string[] keys) => Xdotool(["key", "--delay", "0", .. keys]);

    /// <summary>GLFW takes two presses of one key within a millisecond for an input method's echo, and no hand is that fast.</summary>
    public void Repeat(string key, int times) => Xdotool(["key", "--delay", "6", .. Enumerable.Repeat(key, times)]);

    /// <summary>Down until something has happened, so for at least a frame, as a finger is.</summary>
    public void Hold(string key, Func<bool> until)
    {
        Xdotool("keydown", key);
        Samtpso.WaitUntil(until, $"{key} to act");
        Xdotool("keyup", key);
    }

    /// <summary>With no pause anywhere, so that the whole of it falls within one frame.</summary>
    public void Drag(Vector2 from, Vector2 to) => Xdotool([.. MoveTo(from), "mousedown", "1", .. MoveTo(to), "mouseup", "1"]);

    /// <summary>Button 4 is the wheel turned up, and 5 down.</summary>
    public void Click(Vector2 at, int times = 1, int button = 1) => Xdotool([.. MoveTo(at), "click", "--repeat", $"{times}", "--delay", "0", $"{button}"]);

    /// <summary>For windows that open later.</summary>
    public void Scale(int percent) =>
        Run("xprop", "-root", "-f", "RESOURCE_MANAGER", "8s", "-set", "RESOURCE_MANAGER", $"Xft.dpi: {96 * percent / 100}");

    public void UseLayout(string layout)
    {
        // The keyboard that xdotool types on gets its own map at its first key.
        Keys("Shift_L");
        Run("setxkbmap", layout);
    }

    /// <summary>What the window shows, read from the X server.</summary>
    public SKBitmap Capture()
    {
        string path = Folder.PathOf("capture.png");
        Run("ffmpeg", "-v", "error", "-y", "-f", "x11grab", "-draw_mouse", "0", "-window_id", _window, "-i", Name, "-frames:v", "1", path);
        return SKBitmap.Decode(path);
    }

    public void Resize(int width, int height) => Xdotool("windowsize", "--sync", _window, $"{width}", $"{height}");

    public void WaitForTitle(string phrase) => Samtpso.WaitUntil(() => $"{Title} ".Contains($"{phrase} ", StringComparison.Ordinal), $"'{phrase}' in the title");

    public void Dispose()
    {
        // Asked politely, the server removes its lock file.
        Tools.Output("sh", "-c", $"kill {_server.Id}");
        _server.WaitForExit();
        _server.Dispose();
        Folder.Dispose();
    }

    private static string[] MoveTo(Vector2 place) => ["mousemove", $"{(int)place.X}", $"{(int)place.Y}"];

    /// <summary>The search fails with a complaint if the probe's window vanishes under it.</summary>
    private bool FindWindow()
    {
        (int code, string said) = Tools.Run(OnDisplay("xdotool", "search", "--onlyvisible", "--name", "SaMTPSO.Sim ."));
        _window = said.Trim();
        return code == 0;
    }

    private string Xdotool(params string[] arguments) => Run("xdotool", arguments);

    private string Run(string tool, params string[] arguments)
    {
        Tools.SkipWithout(tool);
        return Tools.Output(OnDisplay(tool, arguments));
    }

    private ProcessStartInfo OnDisplay(string tool, params string[] arguments) =>
        new(tool, arguments) { Environment = { ["DISPLAY"] = Name, ["LC_ALL"] = "C.UTF-8" } };
}
