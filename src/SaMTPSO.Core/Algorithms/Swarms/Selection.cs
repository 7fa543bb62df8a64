using SaMTPSO.Problems;
using SaMTPSO.Rules;
using SaMTPSO.Simd;
using SaMTPSO.Simulation;

namespace SaMTPSO.Algorithms.Swarms;

/// <summary>Copies of chosen particles' points, side by side, with room for one from each particle of a swarm.</summary>
internal sealed unsafe class Selection<T>(NativeArena arena, int particles, int dimension)
    where T : unmanaged, ILanes<T>
{
    private readonly nint* _offsets = (nint*)arena.Allocate(particles, 1).Data;

    public LaneBuffer Points { get; } = arena.Allocate(particles, dimension);

    /// <summary>Takes each particle's lbest. Pbests change while the tiles move, and these do not.</summary>
    [MethodImpl(Hot)]
    public void TakeLocalBests(in Swarm swarm, Topology topology)
    {
        var ranks = new ReadOnlySpan<double>(swarm.BestValue.Data, swarm.Count);
        for (int i = 0; i < swarm.Count; i++)
            _offsets[i] = (nint)(swarm.Best.Address(topology.LeaderOf(i, ranks)) - swarm.Best.Data);
        SwarmKernels<T>.Gather(swarm.Best.Data, _offsets, Points, swarm.Count);
    }

    /// <summary>
    /// Takes the positions that are inside the task's box, of a tile's first <paramref name="turns"/>, and returns how
    /// many. They are put from the tile's own place on, so tiles do not meet.
    /// </summary>
    [MethodImpl(Hot)]
    public int TakeInside(in Swarm tile, int first, int turns, AxisMap map)
    {
        nint* offsets = _offsets + first;
        int count = 0;
        for (int i = 0; i < turns; i++)
        {
            bool isInside = true;
            for (int d = 0; isInside && d < map.Dimension; d++)
                isInside = tile.Position[i, map.Shared(d)] is >= 0 and <= 1;
            if (isInside)
                offsets[count++] = (nint)(tile.Position.Address(i) - tile.Position.Data);
        }

        for (int i = count; i < LaneBuffer.Padded(count); i++)
            offsets[i] = offsets[0];
        SwarmKernels<T>.Gather(tile.Position.Data, offsets, Points.From(first), LaneBuffer.Padded(count));
        return count;
    }

    /// <summary>
    /// Moves the values of the points that <see cref="TakeInside"/> took from the front of the tile's to their own
    /// particles. The other particles get NaN.
    /// </summary>
    [MethodImpl(Hot)]
    public void ReturnValues(in Swarm tile, int first, int count)
    {
        for (int i = tile.Count - 1; i >= 0; i--)
        {
            bool wasTaken = count > 0 && tile.Position.Data + _offsets[first + count - 1] == tile.Position.Address(i);
            tile.Value[i] = wasTaken ? tile.Value[--count] : double.NaN;
        }
    }
}
