using System.IO.Compression;
using System.Text;
using CsCheck;
using SaMTPSO.IO.Matrices;
using SaMTPSO.IO.Tables;

namespace SaMTPSO.IO.Tests.Tables;

/// <summary>Against files that numpy, SciPy, pandas, openpyxl and XlsxWriter wrote.</summary>
public class BinaryTableTests
{
    private readonly MatrixFiles _files = new(SavedTables.Folder);

    public static TheoryData<string> Saved => [.. SavedTables.Files("named-*"), .. SavedTables.Files("bare-*")];

    [Theory]
    [MemberData(nameof(Saved))]
    public void Every_program_s_file_gives_the_same_numbers(string file)
    {
        DataTable table = _files.ReadTable(file);
        Assert.Equal(file.StartsWith("named", StringComparison.Ordinal), table.HasHeader);
        Assert.Equal(SavedTables.T, table.Numbers(table.Find(table.HasHeader ? "t" : "c1")));
        Assert.Equal(SavedTables.Y, table.Numbers(table.Find(table.HasHeader ? "y" : "c2")));
        Assert.Empty(_files.Warnings);
    }

    [Theory]
    [InlineData("named-openpyxl.xlsx")]
    [InlineData("named-arrays.npz")]
    [InlineData("named-struct.mat")]
    public void Labels_are_read(string file)
    {
        DataTable table = _files.ReadTable(file);
        Assert.Equal(["a b", "c", "d, e", "f", "Größe"], table.Texts(table.Find("name")));
    }

    [Theory]
    [InlineData("nested.mat:s.inner.shift", 1.5, 2.5)]
    [InlineData("nested.mat:s.cells{2}", 2.0, 3.0)]
    [InlineData("named-struct-array.mat:r(2).y", 6.125)]
    [InlineData("named-records.npy:t", 0.0, 0.5, 1.0, 1.5, 2.0)]
    [InlineData("types.npz:u1", 1.0, 100.0, 253.0)]
    [InlineData("types.npz:i1", 1.0, 100.0, -3.0)]
    [InlineData("types.npz:i2", 1.0, 100.0, -3.0)]
    [InlineData("types.npz:i4", 1.0, 100.0, -3.0)]
    [InlineData("types.npz:i8", 1.0, 100.0, -3.0)]
    [InlineData("types.npz:f2", 1.0, 100.0, -3.0)]
    [InlineData("types.npz:f4", 1.0, 100.0, -3.0)]
    public void A_reference_reaches_inside_a_file(string reference, params double[] values) =>
        Assert.Equal(values, _files.Read(reference, (_, _) => true).Values);

    [Fact]
    public void A_sheet_is_chosen_by_name_or_else_with_a_warning()
    {
        Assert.Equal([0, 1, 2, 3, 4], _files.ReadTable("sheets.xlsx:warm run").Numbers(0));
        Assert.Empty(_files.Warnings);
        Assert.Equal(SavedTables.T, _files.ReadTable("sheets.xlsx").Numbers(0));
        Assert.Contains("several sheets, and 'Cold' is read", Assert.Single(_files.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("sheets.xlsx:Errors", "row 3, column 'y': '#DIV/0!'")]
    [InlineData("sheets.xlsx:Formulas", "row 4, column 'y': the formula in B4 was never calculated")]
    [InlineData("sheets.xlsx:Colt", "no sheet 'Colt'")]
    [InlineData("objects.npy", "pickled")]
    [InlineData("complex.npy", "complex numbers")]
    [InlineData("cube.npy", "shape (2, 2, 2)")]
    [InlineData("nested.mat:s.outer", "no field 'outer'")]
    [InlineData("named-struct.mat", "name a field, as in named-struct.mat:s.y")]
    public void What_cannot_be_used_is_named(string reference, string phrase) =>
        Expect.Refusal(() => _files.Read(reference, (_, _) => true), phrase);

    [Fact]
    public void A_small_file_that_claims_to_be_vast_is_refused_before_memory_is_spent()
    {
        using var folder = new ScratchFolder();
        byte[] header = Encoding.ASCII.GetBytes("{'descr': '<f8', 'fortran_order': False, 'shape': (99999999999, 2), }\n");
        string array = folder.Write("vast.npy", [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. header]);
        using (ZipArchive book = ZipFile.Open(folder.PathOf("vast.xlsx"), ZipArchiveMode.Create))
        using (Stream part = book.CreateEntry("xl/workbook.xml").Open())
            part.Write(new byte[20_000_000]);

        long before = GC.GetAllocatedBytesForCurrentThread();
        Expect.Refusal(() => _files.ReadTable(array), "limit of 8,000,000 cells");
        Expect.Refusal(() => _files.ReadTable(folder.PathOf("vast.xlsx")), "limit of 100 times its size");
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2_000_000);
    }

    [Slow]
    [Theory]
    [InlineData("named-records.npy")]
    [InlineData("bare-rows.npy")]
    [InlineData("named-arrays.npz")]
    [InlineData("named-struct-array.mat")]
    [InlineData("nested.mat")]
    [InlineData("named-openpyxl.xlsx")]
    public void A_damaged_file_is_read_or_refused_but_never_crashes(string file)
    {
        using var folder = new ScratchFolder();
        byte[] whole = File.ReadAllBytes(Path.Combine(SavedTables.Folder, file));
        Expect.ForAll(Gen.Select(Gen.Int[0, whole.Length - 1], Gen.Byte, Gen.Int[0, 9]), 300, damage =>
        {
            (int at, byte value, int kind) = damage;
            folder.Write(file, kind == 0 ? whole[..at] : [.. whole[..at], value, .. whole[(at + 1)..]]);
            Exception? failure = Record.Exception(() => new MatrixFiles(folder.Root).ReadTable(file).Texts(0));
            Assert.True(failure is null or InvalidInputException, $"{failure}");
        });
    }
}
