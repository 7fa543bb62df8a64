using System.IO.Compression;
using CsCheck;
using SaMTPSO.IO.Matrices;

namespace SaMTPSO.IO.Tests;

/// <summary>The fixtures were written by SciPy's savemat.</summary>
public class MatFileTests
{
    [Theory]
    [InlineData("plain.mat")]
    [InlineData("compressed.mat")]
    public void Matrices_of_every_stored_type_come_out_row_by_row(string file)
    {
        Dictionary<string, MatValue> variables = MatFile.Parse(Fixture(file), file);
        Assert.Equal((2, 3), (variables["doubles"].Numbers!.Rows, variables["doubles"].Numbers!.Columns));
        Assert.Equal([1.5, -2, 3, 4, 5e-300, 6], variables["doubles"].Numbers!.Values);
        Assert.Equal([0, 20, 255], variables["bytes"].Numbers!.Values);
        Assert.Equal([-300, 7], variables["shorts"].Numbers!.Values);
        Assert.Equal([0.25], variables["singles"].Numbers!.Values);
        Assert.Equal([-5], variables["longs"].Numbers!.Values);
        Assert.Equal([1, 2, 3.5, 4.5], variables["cells"].Cells!.SelectMany(cell => cell.Numbers!.Values));
        Assert.All(["text", "complex", "cube"], name => Assert.Null(variables[name].Numbers));
    }

    [Fact]
    public void A_big_endian_file_is_read()
    {
        byte[] file = [.. new byte[124], 1, 0, .. "MI"u8, .. Convert.FromHexString(
            "0000000E00000030" + "00000006000000080000000600000000" + "00000005000000080000000100000002" + "0001000161000000" + "00040003FED40007")];
        Assert.Equal([-300, 7], MatFile.Parse(file, "big.mat")["a"].Numbers!.Values);
    }

    [Fact]
    public void Other_formats_are_named()
    {
        Expect.Refusal(() => MatFile.Parse([.. "MATLAB 7.3 MAT-file"u8, .. new byte[600]], "new.mat"), "new.mat", "7.3", "-v7");
        Expect.Refusal(() => MatFile.Parse("1 2 3"u8, "text.mat"), "not a MAT level 5 file");
        Expect.Refusal(() => MatFile.Parse(Fixture("compressed.mat").AsSpan(0, 150), "cut.mat"), "truncated");
    }

    [Fact]
    public void A_variable_that_would_unpack_past_the_limit_is_refused_before_it_is_unpacked()
    {
        using var packed = new MemoryStream();
        using (var zlib = new ZLibStream(packed, CompressionLevel.Fastest, leaveOpen: true))
            zlib.Write([14, 0, 0, 0, 0, 0, 0, 0x7F]);
        byte[] file = [.. Fixture("plain.mat")[..128], 15, 0, 0, 0, (byte)packed.Length, 0, 0, 0, .. packed.ToArray()];
        Expect.Refusal(() => MatFile.Parse(file, "bomb.mat"), "80 MiB");
    }

    [Slow]
    [Theory]
    [InlineData("plain.mat")]
    [InlineData("compressed.mat")]
    public void Damage_anywhere_is_read_or_refused_but_never_crashes(string file)
    {
        byte[] whole = Fixture(file);
        int refused = 0;
        Expect.ForAll(Gen.Select(Gen.Select(Gen.Int[120, whole.Length - 1], Gen.Byte).Array[0, 4], Gen.Int[0, 3 * whole.Length]), 20_000, sample =>
        {
            byte[] bytes = [.. whole];
            foreach ((int at, byte value) in sample.Item1)
                bytes[at] = value;
            Exception? failure = Record.Exception(() => MatFile.Parse(bytes.AsSpan(0, Math.Min(sample.Item2, bytes.Length)), file));
            Assert.True(failure is null or InvalidInputException, failure?.ToString());
            refused += failure is null ? 0 : 1;
        });
        Assert.InRange(refused, 1, 19_999);
    }

    private static byte[] Fixture(string name) => File.ReadAllBytes(Path.Combine(Checkout.Root, "tests", "SaMTPSO.IO.Tests", "Fixtures", name));
}
