using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Simulation;

namespace SaMTPSO.Ui.Views;

[Flags]
internal enum Layers
{
    None = 0,
    Particles = 1,
    Trails = 2,
    PersonalBests = 4,
    GlobalBest = 8,
    OtherBests = 16,
    Optimum = 32,
    Landscape = 64,
    Ellipse = 128,
    Neighbours = 256,
    All = 511,
}

/// <summary>How far through its generation the picture is. At <see cref="Adapt"/> the generation is complete.</summary>
internal enum Phase
{
    Choose,
    Move,
    Evaluate,
    Select,
    Adapt,
}

internal enum InspectorTab
{
    Why,
    Task,
    Particle,
    Space,
    WhatIf,
    Breakpoints,
}

internal enum Popup
{
    None,
    Problem,
    Algorithm,
    Settings,
    View,
    Lessons,
    Export,
    Help,

    /// <summary>Whether to start a file's commands.</summary>
    Question,
}

/// <summary>What follows the mouse, for a class to see.</summary>
internal enum Pointer
{
    None,
    Dot,
    Spotlight,
}

/// <summary>How the user has chosen to look. Nothing here can change a result.</summary>
internal sealed record ViewOptions
{
    public const double SmallestScale = 0.7, LargestScale = 1.5;

    public bool Light { get; init; }

    public double UiScale { get; init; } = 1;

    public bool FullScreen { get; init; }

    /// <summary>Large type and no controls.</summary>
    public bool Presenting { get; init; }

    /// <summary>A black screen, so that the class looks at the lecturer.</summary>
    public bool Blank { get; init; }

    public Pointer Pointer { get; init; }

    /// <summary>The panels that a lesson's step has chosen; null for the usual ones.</summary>
    public Stage? Stage { get; init; }

    /// <summary>The debugger and the shared view take its place while they are open.</summary>
    public Stage? StageOnShow => Debugging || Shared ? null : Stage;

    public Highlights Highlights { get; init; } = Highlights.None;

    /// <summary>Whether the sliders of the coefficients are out.</summary>
    public bool Tuning { get; init; }

    /// <summary>Whether landscapes are drawn as surfaces.</summary>
    public bool Surface { get; init; }

    public Orbit Orbit { get; init; } = Orbit.Usual;

    /// <summary>Null while each camera follows its swarm.</summary>
    public Framing? Framing { get; init; }

    public Layers Layers { get; init; } = Layers.All;

    public Projection Projection { get; init; } = new(PlaneKind.Coordinates);

    /// <summary>One large view of all swarms, in place of the panels.</summary>
    public bool Shared { get; init; }

    /// <summary>Whether the panel of a fit or an arm shows its swarm on the landscape, in place of its own picture.</summary>
    public bool ShowsSwarms { get; init; }

    public Popup Popup { get; init; }

    /// <summary>The selected task. The page on show is the one that holds it.</summary>
    public int Task { get; init; }

    /// <summary>The selected particle of that task.</summary>
    public int? Particle { get; init; }

    public bool Debugging { get; init; }

    public InspectorTab Tab { get; init; } = InspectorTab.Task;

    public Phase Phase { get; init; } = Phase.Adapt;

    /// <summary>Whether the original gets panels of its own under an edited run. A rival algorithm always does.</summary>
    public bool ShowsOriginal { get; init; }

    /// <summary>What the jump keys look for.</summary>
    public BreakKind JumpTo { get; init; } = BreakKind.Focus;

    /// <summary>The generations on the timeline; null for the whole run.</summary>
    public (double From, double To)? Range { get; init; }
}
