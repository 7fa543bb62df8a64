namespace SaMTPSO.Stress;

/// <summary>Puts a band of known bits on both sides of every buffer. The bits are a NaN, so reading them spoils a result too.</summary>
internal sealed unsafe class GuardedArena : NativeArena
{
    private const ulong Canary = 0x7FF8_DEAD_BEEF_CAFE;

    /// <summary>Two blocks of particles: as far as a kernel that works on pairs of vectors could plausibly stray.</summary>
    private const int GuardParticles = 2 * LaneBuffer.Block;

    private readonly List<(LaneBuffer Buffer, int Particles)> _buffers = [];

    public override LaneBuffer Allocate(int particles, int rows)
    {
        LaneBuffer buffer = base.Allocate(LaneBuffer.Padded(particles) + (2 * GuardParticles), rows).From(GuardParticles);
        _buffers.Add((buffer, LaneBuffer.Padded(particles)));
        Guard(buffer, -GuardParticles).Fill(Canary);
        Guard(buffer, LaneBuffer.Padded(particles)).Fill(Canary);
        return buffer;
    }

    /// <summary>Null if every guard is whole.</summary>
    public string? FindDamage()
    {
        foreach ((int i, (LaneBuffer buffer, int particles)) in _buffers.Index())
        {
            bool before = Guard(buffer, -GuardParticles).ContainsAnyExcept(Canary);
            if (before || Guard(buffer, particles).ContainsAnyExcept(Canary))
                return Invariant($"it wrote {(before ? "before the start" : "past the end")} of buffer {i + 1} of {_buffers.Count}");
        }

        return null;
    }

    private static Span<ulong> Guard(LaneBuffer buffer, int firstParticle) => new(buffer.From(firstParticle).Data, GuardParticles * buffer.Rows);
}
