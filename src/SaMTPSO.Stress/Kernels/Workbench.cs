namespace SaMTPSO.Stress.Kernels;

/// <summary>The buffers on which a kernel is timed: ordinary numbers, in the paper's dimension.</summary>
internal sealed class Workbench(int particles = Workbench.UsualParticles) : IDisposable
{
    /// <summary>Whole vectors at every width.</summary>
    public const int UsualParticles = 48;

    public const int Dimension = 50;

    public NativeArena Arena { get; } = new();

    public int Particles => particles;

    public LaneBuffer Allocate(int rows) => Arena.Allocate(particles, rows);

    public LaneBuffer Uniform(double low, double high)
    {
        LaneBuffer buffer = Allocate(Dimension);
        var random = new SplitMix(1, RandomPurpose.Sampling);
        for (int i = 0; i < LaneBuffer.Padded(particles) * Dimension; i++)
            buffer[i / Dimension, i % Dimension] = low + ((high - low) * random.NextUniform());
        return buffer;
    }

    public void Dispose() => Arena.Dispose();
}
