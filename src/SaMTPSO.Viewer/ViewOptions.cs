using SaMTPSO.Viewer.Maps;
using SaMTPSO.Viewer.Simulation;

namespace SaMTPSO.Viewer;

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
    All = 127,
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
    Task,
    Particle,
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

/// <summary>How the user has chosen to look. Nothing here can change a result.</summary>
internal sealed class ViewOptions
{
    public const double SmallestScale = 0.7, LargestScale = 1.5;

    public bool Light { get; set; }

    public double UiScale { get; set; } = 1;

    public bool FullScreen { get; set; }

    /// <summary>Large type and no controls.</summary>
    public bool Presenting { get; set; }

    public Layers Layers { get; set; } = Layers.All;

    public Projection Projection { get; set; } = new(PlaneKind.Coordinates);

    /// <summary>One large view of all swarms, in place of the panels.</summary>
    public bool Shared { get; set; }

    /// <summary>Whether an arm's panel shows its swarm on the landscape, in place of the arms.</summary>
    public bool HidesArms { get; set; }

    public Popup Popup { get; set; }

    /// <summary>The selected task. The page on show is the one that holds it.</summary>
    public int Task { get; set; }

    /// <summary>The selected particle of that task.</summary>
    public int? Particle { get; set; }

    public bool Debugging { get; set; }

    public InspectorTab Tab { get; set; }

    public Phase Phase { get; set; } = Phase.Adapt;

    /// <summary>Whether the original gets panels of its own under an edited run. A rival algorithm always does.</summary>
    public bool ShowsOriginal { get; set; }

    /// <summary>What the jump keys look for.</summary>
    public BreakKind JumpTo { get; set; } = BreakKind.Focus;

    /// <summary>The generations on the timeline; null for the whole run.</summary>
    public (double From, double To)? Range { get; set; }
}
