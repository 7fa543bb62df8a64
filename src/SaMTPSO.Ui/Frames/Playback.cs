using SaMTPSO.Ui.Simulation;

namespace SaMTPSO.Ui.Frames;

/// <summary>How the run is being played, as it stood when a frame began.</summary>
internal sealed record Playback
{
    /// <summary>A speed with no waiting between generations.</summary>
    public const double FlatOut = double.PositiveInfinity;

    public required bool IsPlaying { get; init; }

    /// <summary>Generations a second.</summary>
    public required double Speed { get; init; }

    /// <summary>The run's last generation, as far as is known.</summary>
    public required int End { get; init; }

    /// <summary>Evaluations a second, while the core is working.</summary>
    public required double Throughput { get; init; }

    public required IReadOnlyList<Breakpoint> Breakpoints { get; init; }

    /// <summary>How much of the time for the latest move has passed, from 0 to 1.</summary>
    public required float Progress { get; init; }

    /// <summary>Whether the frame is one of a film's.</summary>
    public required bool IsFilmed { get; init; }

    /// <summary>Whether the picture is to come to rest, at one that depends on the generation and the options alone.</summary>
    public bool IsStill => !IsPlaying && !IsFilmed;
}

/// <summary>Where a lesson stands. <paramref name="Step"/> counts from 0.</summary>
internal sealed record LessonPlace(string Title, string Caption, int Step, int StepCount)
{
    /// <summary>Whether the caption is a question for the class, whose answer comes next.</summary>
    public bool IsQuestion { get; init; }
}
