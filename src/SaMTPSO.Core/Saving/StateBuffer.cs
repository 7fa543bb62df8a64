namespace SaMTPSO.Saving;

/// <summary>The bytes of a state. Saving another state of the same length allocates nothing.</summary>
internal sealed class StateBuffer
{
    /// <summary>A large state would not fit in one array.</summary>
    private const int PageLimit = 1 << 28;

    private static readonly List<byte[]> NoPages = [];

    public List<byte[]> Pages { get; } = [];

    public long Length { get; private set; }

    public int Format { get; set; }

    public void SaveFrom(IStateful part)
    {
        Format = part.Format;
        var ruler = new StateCursor(NoPages, saving: true, Format);
        part.Exchange(ref ruler);
        Resize(ruler.Length);

        var cursor = new StateCursor(Pages, saving: true, Format);
        part.Exchange(ref cursor);
    }

    public void LoadInto(IStateful part)
    {
        var cursor = new StateCursor(Pages, saving: false, Format);
        part.Exchange(ref cursor);
    }

    /// <summary>A new length leaves the bytes undefined.</summary>
    public void Resize(long length)
    {
        if (length == Length)
            return;
        Pages.Clear();
        for (Length = 0; Length < length; Length += Pages[^1].Length)
            Pages.Add(GC.AllocateUninitializedArray<byte>((int)Math.Min(length - Length, PageLimit)));
    }

    public ulong Checksum() => Pages.Aggregate(0UL, (sum, page) => Saving.Checksum.Add(sum, page));
}
