namespace SaMTPSO.Simulation;

/// <summary>The settings that only some algorithms have.</summary>
[Flags]
internal enum Knobs
{
    None = 0,
    Inertia = 1,
    C1 = 2,
    C2 = 4,
    C3 = 8,
    BaseProbability = 16,
    LearningPeriod = 32,
    FocusSearch = 64,
    Transfer = 128,
    Boundary = 256,
    Neighbours = 512,
    VelocityLimit = 1024,
    Constants = 2048,

    /// <summary>Those that steer an adaptive source pool.</summary>
    Adaptation = BaseProbability | LearningPeriod | FocusSearch,
}
