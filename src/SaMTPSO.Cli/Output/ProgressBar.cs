using System.Diagnostics;
using Spectre.Console;

namespace SaMTPSO.Cli.Output;

/// <summary>Shows how far some work has got, on standard error, when that is a screen and the work takes long enough to wonder.</summary>
internal static class ProgressBar
{
    private const int QuietMilliseconds = 250, RefreshMilliseconds = 100, LogMilliseconds = 30_000;

    /// <summary><paramref name="progress"/> runs from 0 to 1, and is polled while <paramref name="work"/> runs on another thread. Without a screen, work that is <paramref name="logged"/> gets a line now and then.</summary>
    public static TResult While<TResult>(Terminal terminal, string title, Func<double> progress, Func<TResult> work, bool logged = false)
    {
        if (!terminal.ErrorIsScreen && !logged)
            return work();

        Task<TResult> running = Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        if (!terminal.ErrorIsScreen)
            Log(terminal, progress, running);
        else if (Task.WaitAny([running], QuietMilliseconds) < 0)
            Draw(terminal, title, progress, running);
        return running.GetAwaiter().GetResult();
    }

    private static void Log(Terminal terminal, Func<double> progress, Task running)
    {
        for (var clock = Stopwatch.StartNew(); Task.WaitAny([running], LogMilliseconds) < 0;)
        {
            if (progress() is > 0 and double done)
                terminal.Error.WriteLine(FormattableString.Invariant($"{Text.Percent(done)} done, about {Math.Ceiling(clock.Elapsed.TotalMinutes * (1 - done) / done):N0} min left"));
        }
    }

    private static void Draw(Terminal terminal, string title, Func<double> progress, Task running)
    {
        IAnsiConsole screen = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal.Error), Interactive = InteractionSupport.Yes });
        screen.Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
            .Start(context =>
            {
                ProgressTask bar = context.AddTask(Markup.Escape(Text.Printable(title)), maxValue: 1);
                do
                    bar.Value = progress();
                while (Task.WaitAny([running], RefreshMilliseconds) < 0);
            });
    }
}
