using SaMTPSO.Cli;
using SaMTPSO.Cli.Commands;
using static System.FormattableString;

namespace SaMTPSO.Bench;

/// <summary>Times us beside other optimisers. They take turns, so that a noisy spell hits all alike.</summary>
internal abstract class ContestCommand : Subcommand
{
    private readonly int _usualRounds;

    protected ContestCommand(Terminal terminal, string name, string description, int usualRounds)
        : base(terminal, name, description)
    {
        _usualRounds = usualRounds;
        AddValue("--rounds", "N", Invariant($"How often each contender runs. Default: {usualRounds}."));
    }

    protected int Rounds => Require.InRange(Integer("--rounds") ?? _usualRounds, 1, 100, "--rounds");

    protected int Generations(int usual) =>
        Require.InRange(Integer("--generations") ?? usual, 2, 1_000_000, "--generations");

    /// <summary>Each peer's passes, by its name. A round's number is its seed.</summary>
    protected Dictionary<string, List<Pass>> Race(Peer[] peers)
    {
        var passes = peers.ToDictionary(peer => peer.Name, _ => new List<Pass>());
        for (int round = 1; round <= Rounds; round++)
        {
            Terminal.Error.WriteLine(Invariant($"round {round} of {Rounds}"));
            foreach (Peer peer in peers)
                passes[peer.Name].Add(peer.Run!(round));
        }

        return passes;
    }
}
