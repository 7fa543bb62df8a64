namespace SaMTPSO.Rules;

/// <summary>Which particles of one swarm are neighbours, in a ring or a grid.</summary>
internal readonly struct Topology
{
    public const int MostNeighbours = 4;

    private readonly bool _isGrid;
    private readonly int _particles, _columns;

    /// <summary>The length of the loops that a step to the side goes round.</summary>
    private readonly int _lap;

    /// <summary>
    /// A grid is as square as the swarm's size allows. A size that makes no three equal rows is wound into a coil
    /// instead, so that each particle still has four neighbours.
    /// </summary>
    public Topology(Neighbourhood neighbourhood, int particles)
    {
        _isGrid = neighbourhood == Neighbourhood.Grid;
        _particles = particles;
        int side = (int)Math.Sqrt(particles), rows = side;
        while (particles % rows != 0)
            rows--;
        (_columns, _lap) = _isGrid && rows >= 3 ? (particles / rows, particles / rows) : (side, particles);
    }

    /// <summary>Left, right, and in a grid up and down. In a tiny swarm some are the same particle.</summary>
    [MethodImpl(Inline)]
    public Span<int> Around(int particle, Span<int> room)
    {
        int start = _lap == _particles ? 0 : particle - (particle % _lap), last = start + _lap - 1;
        room[0] = particle == start ? last : particle - 1;
        room[1] = particle == last ? start : particle + 1;
        room[2] = particle - _columns + (particle < _columns ? _particles : 0);
        room[3] = particle + _columns - (particle + _columns >= _particles ? _particles : 0);
        return room[..(_isGrid ? 4 : 2)];
    }

    /// <summary>The particle whose pbest is this one's lbest. On a tie it is the particle itself, or else the first.</summary>
    [MethodImpl(Inline)]
    public int LeaderOf(int particle, ReadOnlySpan<double> bestRanks)
    {
        int leader = particle;
        foreach (int neighbour in Around(particle, [0, 0, 0, 0]))
        {
            // In arithmetic, since a branch would be guessed wrong half of the time.
            leader += (neighbour - leader) * (bestRanks[neighbour] < bestRanks[leader] ? 1 : 0);
        }

        return leader;
    }
}
