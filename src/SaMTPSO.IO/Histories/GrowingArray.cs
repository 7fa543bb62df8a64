using System.Runtime.InteropServices;
using System.Text;
using static System.FormattableString;

namespace SaMTPSO.IO.Histories;

/// <summary>An array of NumPy's that grows in a nameless file, until its shape is known.</summary>
internal sealed class GrowingArray : IDisposable
{
    /// <summary>The format wants the numbers to start at a multiple of this.</summary>
    private const int Alignment = 64;

    private const int BufferBytes = 1 << 16;

    private readonly string _type;
    private readonly FileStream _numbers;

    /// <param name="beside">A file in the folder that has room for it.</param>
    /// <param name="type">NumPy's name for its kind of number, such as f8.</param>
    public GrowingArray(string beside, string type)
    {
        _type = type;
        string draft = UserFile.DraftOf(beside);
        _numbers = UserFile.Guard(beside, "write", () =>
            new FileStream(draft, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, BufferBytes));

        // The file lives on while it is open, and so not even a killed process leaves it behind.
        File.Delete(draft);
    }

    private static ReadOnlySpan<byte> MagicAndVersion => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y', 1, 0];

    /// <summary>The numbers must be of the array's type.</summary>
    public void Add<TNumber>(params ReadOnlySpan<TNumber> numbers)
        where TNumber : unmanaged => _numbers.Write(MemoryMarshal.AsBytes(numbers));

    /// <summary>Writes it as a .npy file.</summary>
    public void WriteTo(Stream file, params long[] shape)
    {
        string sizes = string.Concat(shape.Select(size => Invariant($"{size},")));
        string header = $"{{'descr': '{(BitConverter.IsLittleEndian ? '<' : '>')}{_type}', 'fortran_order': False, 'shape': ({sizes}), }}";
        int before = MagicAndVersion.Length + sizeof(ushort);
        int length = ((before + header.Length + Alignment) / Alignment * Alignment) - before;

        file.Write(MagicAndVersion);
        file.Write([(byte)length, (byte)(length >> 8)]);
        file.Write(Encoding.ASCII.GetBytes(header.PadRight(length - 1) + "\n"));
        _numbers.Position = 0;
        _numbers.CopyTo(file);
    }

    public void Dispose() => _numbers.Dispose();
}
