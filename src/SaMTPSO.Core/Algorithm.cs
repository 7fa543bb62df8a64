namespace SaMTPSO;

/// <summary>The search algorithm.</summary>
public enum Algorithm
{
    /// <summary>SaMTPSO-S1: a particle is drawn to its own swarm's gbest, and to its source's as well.</summary>
    SamtpsoS1,

    /// <summary>SaMTPSO-S2: a particle is drawn to its source's gbest instead of its own swarm's.</summary>
    SamtpsoS2,

    /// <summary>Plain PSO: the swarms never listen to each other.</summary>
    Pso,

    /// <summary>A baseline of the paper: the multifactorial evolutionary algorithm.</summary>
    Mfea,

    /// <summary>A baseline of the paper: multifactorial PSO, in which three moves in ten add a pull towards another task's gbest.</summary>
    Mfpso,

    /// <summary>A baseline of the paper: self-regulated evolutionary multi-task optimisation. It evaluates some children on several tasks.</summary>
    Sremto,

    /// <summary>Adaptive differential evolution under SaMTPSO's source pools and focus search.</summary>
    SamtDe,

    /// <summary>SREMTO with the mutation and boundary rule that fit the paper's tables best. It is a fit, not the authors' code.</summary>
    SremtoPaper,

    /// <summary>CMA-ES with restarts, under SaMTPSO's source pools and focus search. It learns the shape of a narrow valley.</summary>
    SamtEs,

    /// <summary>For the answer, with no settings: restarts of SaMT-ES and SaMT-DE, a local polish, and a <see cref="Trust"/> in each result.</summary>
    Auto,
}
