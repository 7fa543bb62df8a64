namespace SaMTPSO.Ui.Simulation;

/// <summary>A copy of one generation for the renderer to read at leisure. Snapshots are pooled, and keep their arrays.</summary>
internal sealed class Snapshot
{
    private readonly RunSnapshot _second = new();

    public RunSnapshot Main { get; } = new();

    /// <summary>The rival algorithm's run or, under edits, the original.</summary>
    public RunSnapshot? Second { get; private set; }

    public int Generation => Main.Generation;

    /// <summary>Whether the run came here by one ordinary step, so that the particles should be seen to travel.</summary>
    public bool Stepped { get; set; }

    public RunSnapshot Run(int lane) => lane == 0 ? Main : Second ?? Main;

    public void CopyFrom(Timeline main, Timeline? second)
    {
        Main.CopyFrom(main);
        Second = second is null ? null : _second;
        Second?.CopyFrom(second!);
    }
}
