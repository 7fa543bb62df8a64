using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;

namespace SaMTPSO.Ui.Lessons;

internal sealed record Lesson(string Title, IReadOnlyList<LessonStep> Steps);

/// <summary>One caption, and the stretch of a run that plays under it. Steps of one run share the very same <see cref="Spec"/>.</summary>
internal sealed record LessonStep(RunSpec Spec)
{
    public string Caption { get; init; } = "";

    /// <summary>Put to the class before the step plays.</summary>
    public string? Question { get; init; }

    /// <summary>Null for the viewer's usual panels.</summary>
    public Stage? Stage { get; init; }

    public Highlights Highlights { get; init; } = Highlights.None;

    public bool Surface { get; init; }

    /// <summary>Null to follow the swarms.</summary>
    public Framing? Framing { get; init; }

    /// <summary>The generation that it starts from.</summary>
    public int From { get; init; } = 1;

    /// <summary>Its moment: the generation that it pauses at.</summary>
    public int Until { get; init; } = 1;

    public double Speed { get; init; } = 8;

    public Layers Layers { get; init; } = Layers.All;

    /// <summary>Null for the problem's usual one.</summary>
    public PlaneKind? Plane { get; init; }

    public bool Shared { get; init; }

    /// <summary>Null for no debugger.</summary>
    public InspectorTab? Inspector { get; init; }

    public int Task { get; init; }

    public int? Particle { get; init; }
}
