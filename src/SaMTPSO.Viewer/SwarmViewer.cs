using System.Runtime.ExceptionServices;
using SaMTPSO.Ui;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Viewer.Exports;
using SaMTPSO.Viewer.Hosting;
using SaMTPSO.Viewer.Window;

namespace SaMTPSO.Viewer;

/// <summary>The viewer and its debugger, for a problem that a program has made or loaded.</summary>
public static class SwarmViewer
{
    /// <summary>
    /// Opens a window on a run, and returns when it is closed. Call it from the program's main thread.
    /// Objectives are called on other threads, but never two at once unless a task asks for parallelism.
    /// </summary>
    /// <param name="problem">Any problem but one of ask-and-tell tasks.</param>
    /// <param name="settings">The same settings give the same bits as <see cref="Problem.Solve"/>.</param>
    /// <param name="options">How to open it.</param>
    /// <param name="cancellation">Closes the window.</param>
    /// <returns>The run that was on show, at the generation that was on show.</returns>
    /// <exception cref="InvalidInputException">
    /// A setting is out of range, the problem is too large to show, or the run was left where a rule of your own failed.
    /// </exception>
    /// <exception cref="IOException">No window can open, or no picture be drawn; the message says what is missing.</exception>
    /// <exception cref="ObjectiveException">An objective threw during the search. The window shows that until it is closed.</exception>
    public static RunResult Show(Problem problem, Settings? settings = null, ShowOptions? options = null, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        options ??= new ShowOptions();
        using ViewerApp app = Open(problem, settings ?? new Settings(), options);
        if (options.Screenshot is { } path)
        {
            using var studio = new Studio(app, size: null, cancellation);
            studio.Screenshot(path);
        }
        else
        {
            if (Display.WhatIsMissingHere() is { } missing)
                throw new IOException($"Cannot open a window: {missing}.");
            using var host = new ViewerHost(app, size: null, cancellation);
            host.Run();
        }

        app.Session.Simulator.Explores = false;
        RunResult? result = app.Session.Simulator.Conclude();
        if (result is null)
            ExceptionDispatchInfo.Throw(app.Session.Simulator.Cause!);
        if (app.Session.Simulator.Halt is { } halt && halt.Last == result.Generations && halt.Last != options.At)
            ExceptionDispatchInfo.Throw(halt.Cause);
        return result;
    }

    /// <summary>Everything but the window.</summary>
    internal static ViewerApp Open(Problem problem, Settings settings, ShowOptions options)
    {
        var spec = new RunSpec(problem.Name, CallerObjectives.Prepare(problem, options.ExpensiveObjectives), settings) { IsFromCode = true };
        int generations = spec.Check().Generations;
        Require.InRange(options.At ?? 1, 1, generations, "The generation to open at");
        if (options.Screenshot is { } path)
            PictureFile.Check(path);

        var app = new ViewerApp(spec, new DiskFiles(), new JobThreads());
        app.Options = app.Options with { Debugging = options.Debug };
        if (options.At is null && options.Screenshot is null)
            app.Session.Simulator.Play();
        else
            app.Transport.Seek(options.At ?? generations);
        return app;
    }
}
