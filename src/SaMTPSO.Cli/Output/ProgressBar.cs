using Spectre.Console;

namespace SaMTPSO.Cli.Output;

/// <summary>Shows how far some work has got, on standard error, when that is a screen and the work takes long enough to wonder.</summary>
internal static class ProgressBar
{
    private const int QuietMilliseconds = 250, RefreshMilliseconds = 100;

    /// <summary><paramref name="progress"/> runs from 0 to 1, and is polled while <paramref name="work"/> runs on another thread.</summary>
    public static TResult While<TResult>(Terminal terminal, string title, Func<double> progress, Func<TResult> work)
    {
        if (!terminal.ErrorIsScreen)
            return work();

        Task<TResult> running = Task.Factory.StartNew(work, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        if (Task.WaitAny([running], QuietMilliseconds) < 0)
            Draw(terminal, title, progress, running);
        return running.GetAwaiter().GetResult();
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
