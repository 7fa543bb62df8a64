using System.Diagnostics;
using SaMTPSO.IO.Commands;

namespace SaMTPSO.IO.Tests;

public sealed class WindowsHabitTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Theory]
    [InlineData("""function = "sphere" ~shift = "C:\Users\me\shift.csv" """, "line 5")]
    [InlineData("""function = "sphere" ~shift = "data\shift.csv" """, "line 5")]
    [InlineData("""function = "sphere" ~shift = "data\new.csv" """, @"data\new.csv")]
    [InlineData("""command = ['python', "C:\models\"]""", "line 4")]
    [InlineData("""command = ["bin\fit"]""", @"bin\fit")]
    public void A_path_with_backslashes_between_double_quotes_gets_advice_whether_or_not_it_is_valid_TOML(string lines, string place)
    {
        string path = _folder.Write("mine.toml", $"[[task]]\ndimension = 2\nbounds = [0, 1]\n{lines.Replace('~', '\n')}\n");
        string message = Assert.ThrowsAny<Exception>(() => ProblemLoader.Load(path, null).Solve(new Settings { Generations = 1 })).Message;
        Assert.Contains("forward slashes, or in 'single quotes'", message, StringComparison.Ordinal);
        Assert.Contains(place, message, StringComparison.Ordinal);
    }

    [Fact]
    public void Another_mistake_beside_a_backslash_in_single_quotes_keeps_its_own_advice()
    {
        string path = _folder.Write("mine.toml", """name = 'a\b' "c" # "d\e" """);
        Assert.Contains("key = value", Assert.Throws<InvalidInputException>(() => ProblemLoader.Load(path, null)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true, "python3", "bin/py.exe", "WindowsApps/python3.exe")]
    [InlineData(true, "python3", "bin/python.exe", "bin/py.exe")]
    [InlineData(true, "python3", "WindowsApps/python3.exe", "bin/other.exe")]
    [InlineData(true, "model", "task/model.exe", "task/model.py")]
    [InlineData(true, "./model", "task/model.exe", "bin/model.exe")]
    [InlineData(false, "python3", "bin/python3", "bin/python")]
    [InlineData(false, "python", "bin/python3", "bin/python.exe")]
    public void A_program_is_found_under_the_name_that_its_system_gives_it(bool windows, string name, string expected, string decoy)
    {
        _folder.Write(decoy, "");
        Assert.Equal(Path.GetFullPath(_folder.Write(expected, "")), Prepare(windows, name).FileName);
    }

    [Fact]
    public void A_batch_file_runs_under_cmd_with_its_arguments_as_text()
    {
        string batch = Path.GetFullPath(_folder.Write("task/my model.cmd", ""));
        ProcessStartInfo start = Prepare(windows: true, "my model", "plain.csv", "a & b", "", @"a folder\");
        Assert.EndsWith("cmd.exe", start.FileName, StringComparison.Ordinal);
        Assert.Equal($""""/d /q /v:off /s /c ""{batch}" plain.csv "a & b" "" "a folder\\"" """".TrimEnd(), start.Arguments);
        Assert.All(["%PATH%", "a\"&b", "a\nb"], word => Assert.Throws<IOException>(() => Prepare(windows: true, "my model", word)));
    }

    public void Dispose() => _folder.Dispose();

    private ProcessStartInfo Prepare(bool windows, params string[] command) =>
        new Launcher(windows, [_folder.PathOf("WindowsApps"), _folder.PathOf("bin")]).Prepare(command, _folder.PathOf("task"));
}
