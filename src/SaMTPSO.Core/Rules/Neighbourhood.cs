namespace SaMTPSO;

/// <summary>Whose pbests a particle can see. The best of them, its own included, is its lbest.</summary>
public enum Neighbourhood
{
    /// <summary>The whole swarm's, so lbest is gbest.</summary>
    All,

    /// <summary>Those of the particles just before and after it, with the last beside the first.</summary>
    Ring,

    /// <summary>Those of the four particles around it, on a grid whose opposite edges are joined.</summary>
    Grid,
}
