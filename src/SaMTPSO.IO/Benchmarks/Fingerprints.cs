using SaMTPSO.Problems;
using SaMTPSO.Saving;
using SaMTPSO.Suites;

namespace SaMTPSO.IO.Benchmarks;

/// <summary>Tells the official data from namesakes and damaged copies. It hashes the numbers, so how the file was saved does not matter.</summary>
internal static class Fingerprints
{
    private static readonly ulong[] Cec17 =
    [
        0x5B36EC77FC48D069, 0xC9CC78A064EE116F, 0x9ED9C740D0B7D6D0, 0xD843C4FA86E4BA28, 0xD1B8DE73B4147B41,
        0x8430C691910B6ED2, 0xF16F80633692FF32, 0x220B97A6F2229256, 0xDD8534527FB389FF,
    ];

    private static readonly ulong[] Five =
    [
        0x25A84EA6911154F3, 0x1F901201568ED897, 0x6992DFCA072CF0E2, 0x19D81733A4A2ECC7, 0xF5A5D69DEDC04890,
        0x328A758D6E218265, 0x7D23CCEC0C247A2C, 0x8D088D9F6849C736, 0x633ED7396649DBA9,
    ];

    private static readonly ulong[] Wcci20 =
    [
        0x76630070D84C1250, 0x88736ACC36F70DD6, 0x7AE3A2FAEE3917D3, 0x31371F2F92CB29D3, 0x6BFAA963A1D5E185,
        0xA42E4377CE59AAEB, 0x8B867D6A09B48943, 0xADD8BCE09C32E220, 0x455EDA33BCF0893C, 0x90BC4EEB6F6E0D0D,
    ];

    /// <summary>With each hybrid's permutation folded into its rotation.</summary>
    private static readonly ulong[] Wcci20Pairs =
    [
        0xE78505CB66B77A34, 0x304B8B8400141B5B, 0x924ADB7EB3DC708D, 0x2F9C28E744373399, 0xC8C96C164F4F163B,
        0xF4FB8425BA823B14, 0x5498B04B7636085D, 0x98AFDCB9083ECDCD, 0xB1A2B8F67E555E43, 0xB484869516C81C0A,
    ];

    public static ulong Official(DataEntry problem) => problem.Suite switch
    {
        PaperSuites.Cec17 => Cec17[problem.Number - 1],
        PaperSuites.Five => Five[problem.Number - 1],
        PaperSuites.Wcci20 => Wcci20[problem.Number - 1],
        _ => Wcci20Pairs[problem.Number - 1],
    };

    public static ulong Of(IEnumerable<TaskData> data) =>
        data.Aggregate(0UL, (sum, task) => Checksum.AddNumbers(Checksum.AddNumbers(sum, task.Shift), task.Rotation));

    /// <summary>As an experiment's folder holds it.</summary>
    public static string Of(Problem problem) => FormattableString.Invariant($"{ProblemDigests.ForExperiments(problem):x16}");
}
