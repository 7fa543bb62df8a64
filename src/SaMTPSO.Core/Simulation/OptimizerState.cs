using System.Security.Cryptography;
using SaMTPSO.Problems;
using SaMTPSO.Simulation;

namespace SaMTPSO;

/// <summary>A copy of everything that a run carries forward, generators and memories included. For a file, see <see cref="Optimizer.Save"/>.</summary>
public sealed class OptimizerState
{
    private static readonly List<byte[]> NoPages = [];

    private readonly List<byte[]> _pages = [];
    private Problem? _problem;
    private Parameters? _startingParameters, _parameters;
    private IReadOnlyList<AxisMap> _landscapes = [];

    internal OptimizerState()
    {
    }

    /// <summary>The last generation completed when the state was captured.</summary>
    public int Generation { get; private set; }

    internal long Bytes { get; private set; }

    internal List<byte[]> Pages => _pages;

    /// <summary>A digest of the state. Two runs with the same digest are bit for bit the same, whatever their width and threads.</summary>
    public string Digest()
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        foreach (byte[] page in _pages)
            hash.AppendData(page);
        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }

    /// <summary>Quicker than <see cref="Digest"/>.</summary>
    internal ulong Checksum() => _pages.Aggregate(0UL, (sum, page) => Simulation.Checksum.Add(sum, page));

    internal void SaveFrom(World world, Engine engine)
    {
        var ruler = new StateCursor(NoPages, saving: true);
        world.Exchange(ref ruler);
        engine.Exchange(ref ruler);
        StateCursor.Reserve(_pages, ruler.Length);

        var cursor = new StateCursor(_pages, saving: true);
        world.Exchange(ref cursor);
        engine.Exchange(ref cursor);
        _problem = world.Problem;
        _startingParameters = world.StartingParameters;
        _parameters = world.Parameters;
        _landscapes = world.Landscapes;
        Generation = world.Generation;
        Bytes = cursor.Length;
    }

    internal void LoadInto(World world, Engine engine)
    {
        if (_problem != world.Problem || _startingParameters != world.StartingParameters)
        {
            throw new InvalidInputException(
                "The state was captured from another problem or with other settings; " +
                "restore it into an optimiser made from the same ones.");
        }
        world.Retune(_parameters!);
        engine.UseLandscapes(_landscapes);
        var cursor = new StateCursor(_pages, saving: false);
        world.Exchange(ref cursor);
        engine.Exchange(ref cursor);
    }
}
