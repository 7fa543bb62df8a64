namespace SaMTPSO.Ui.Geometry;

/// <summary>Names a map: one task's in one lane, or the view of all swarms.</summary>
internal readonly record struct MapKey(int Lane, int Task)
{
    public static MapKey Shared => new(0, -1);
}
