using System.Diagnostics;
using System.Numerics;

namespace SaMTPSO.Cli.Tests;

/// <summary>An X server of the test's own, on no network port, and the keys and clicks sent to it.</summary>
internal sealed class VirtualDisplay : IDisposable
{
    private readonly Process _server;
    private string _window = "";

    public VirtualDisplay(params string[] options)
    {
        Tools.SkipWithout("Xvfb", "xdotool");
        _server = Process.Start(new ProcessStartInfo("Xvfb", ["-displayfd", "1", "-screen", "0", "1920x1080x24", "-nolisten", "tcp", "-noreset", .. options]) { RedirectStandardOutput = true, RedirectStandardError = true })!;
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
        Samtpso.WaitUntil(() => (_window = Tools.Run(XdotoolStart("search", "--onlyvisible", "--name", "SaMTPSO.Sim .")).Output.Trim()).Length > 0, "the window");
        Xdotool("windowmove", _window, "0", "0", "windowfocus", "--sync", _window);
        return viewer;
    }

    public void Keys(params string[] keys) => Xdotool(["key", .. keys]);

    /// <summary>The viewer polls the button once a frame, and a busy machine's frames are slow, so each state is held.</summary>
    public void Drag(Vector2 from, Vector2 to) =>
        Xdotool("mousemove", $"{(int)from.X}", $"{(int)from.Y}", "mousedown", "1", "sleep", "0.7", "mousemove", $"{(int)to.X}", $"{(int)to.Y}", "sleep", "0.4", "mouseup", "1", "sleep", "0.7");

    public void Click(Vector2 at) => Drag(at, at);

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

    private string Xdotool(params string[] arguments) => Tools.Output(XdotoolStart(arguments));

    private ProcessStartInfo XdotoolStart(params string[] arguments) => new("xdotool", arguments) { Environment = { ["DISPLAY"] = Name, ["LC_ALL"] = "C.UTF-8" } };
}
