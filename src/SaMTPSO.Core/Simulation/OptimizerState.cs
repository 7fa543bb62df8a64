using System.Security.Cryptography;
using SaMTPSO.Problems;
using SaMTPSO.Saving;
using SaMTPSO.Simulation;

namespace SaMTPSO;

/// <summary>A copy of everything that a run carries forward, generators and memories included. For a file, see <see cref="Optimizer.Save"/>.</summary>
public sealed class OptimizerState
{
    private Problem? _problem;
    private Parameters? _startingParameters, _parameters;
    private IReadOnlyList<AxisMap> _landscapes = [];

    internal OptimizerState()
    {
    }

    /// <summary>The last generation completed when the state was captured.</summary>
    public int Generation { get; private set; }

    internal StateBuffer Buffer { get; } = new();

    internal long Bytes => Buffer.Length;

    /// <summary>A digest of the state. Two runs with the same digest are bit for bit the same, whatever their width and threads.</summary>
    public string Digest()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (byte[] page in Buffer.Pages)
            hash.AppendData(page);
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    /// <summary>Quicker than <see cref="Digest"/>.</summary>
    internal ulong Checksum() => Buffer.Checksum();

    /// <summary>What-if edits replace the parameters and landscapes whole, so those are kept by reference.</summary>
    internal void SaveFrom(Engine engine)
    {
        World world = engine.World;
        Buffer.SaveFrom(engine);
        _problem = world.Problem;
        _startingParameters = world.StartingParameters;
        _parameters = world.Parameters;
        _landscapes = world.Landscapes;
        Generation = world.Generation;
    }

    internal void LoadInto(Engine engine)
    {
        World world = engine.World;
        if (_problem != world.Problem || _startingParameters != world.StartingParameters)
        {
            throw new InvalidInputException(
                "The state was captured from another problem or with other settings; " +
                "restore it into an optimiser made from the same ones.");
        }

        world.Retune(_parameters!);
        engine.UseLandscapes(_landscapes);
        Buffer.LoadInto(engine);
    }
}
