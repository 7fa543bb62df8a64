using System.IO.Compression;
using SaMTPSO.IO.Matrices;
using SaMTPSO.IO.Tables;

namespace SaMTPSO.IO.Tests.Tables;

/// <summary>Against the workbooks that Fixtures/make_workbooks.py wrote, in which y is twice t.</summary>
public sealed class UncalculatedFormulaTests
{
    private readonly MatrixFiles _files = new(SavedTables.Folder);

    [Theory]
    [InlineData("formulas-xlsxwriter.xlsx:Zeros", "B2")]
    [InlineData("formulas-xlsxwriter.xlsx:Array", "C2")]
    [InlineData("formulas-manual.xlsx:Zeros", "B2")]
    [InlineData("formulas-openpyxl.xlsx:Column", "B2")]
    [InlineData("formulas-openpyxl.xlsx:Last row", "B5")]
    [InlineData("formulas-openpyxl.xlsx:Only", "A5")]
    public void A_formula_that_was_never_calculated_is_neither_a_number_nor_a_label(string reference, string cell)
    {
        string cause = $"the formula in {cell} was never calculated";
        Expect.Refusal(() => Y(_files.ReadTable(reference)), cause, "save the file from Excel");
        Expect.Refusal(() => Labels(_files.ReadTable(reference)), cause);

        static string[] Labels(DataTable table) => table.Texts(table.Find("y"));
    }

    [Fact]
    public void Plain_values_are_read_beside_such_formulas()
    {
        Assert.Equal([0, 2, 4, 8], Y(_files.ReadTable("formulas-xlsxwriter.xlsx:Plain")));
        Assert.Equal([0, 1, 2, 4], _files.ReadTable("formulas-openpyxl.xlsx:Column").Numbers(0));
        Assert.Empty(_files.Warnings);
    }

    [Fact]
    public void A_zero_among_results_that_the_script_supplied_is_read_with_a_warning()
    {
        Assert.Equal([0, 2, 4, 8], Y(_files.ReadTable("formulas-xlsxwriter.xlsx:Supplied")));
        Assert.Contains("B2 is read as the 0", Assert.Single(_files.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Zeros_are_results_in_a_workbook_that_asks_for_no_calculation()
    {
        using var folder = new ScratchFolder();
        byte[] flagged = File.ReadAllBytes(Path.Combine(SavedTables.Folder, "formulas-xlsxwriter.xlsx"));
        string path = folder.Write("saved.xlsx", flagged);
        using (ZipArchive book = ZipFile.Open(path, ZipArchiveMode.Update))
        using (Stream part = book.GetEntry("xl/workbook.xml")!.Open())
        {
            string settings = new StreamReader(part).ReadToEnd();
            part.SetLength(0);
            using var writer = new StreamWriter(part);
            writer.Write(settings.Replace(" fullCalcOnLoad=\"1\"", "", StringComparison.Ordinal));
        }

        Assert.Equal([0, 0, 0, 0], Y(_files.ReadTable($"{path}:Zeros")));
        Assert.Empty(_files.Warnings);
    }

    [Theory]
    [InlineData(25, "Z7")]
    [InlineData(26, "AA7")]
    [InlineData(16_383, "XFD7")]
    public void A_cell_is_named_as_a_spreadsheet_names_it(int column, string address) =>
        Assert.Equal(address, SheetFormulas.Address(7, column));

    private static double[] Y(DataTable table) => table.Numbers(table.Find("y"));
}
