using System.Text;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Viewer.Testing;

namespace SaMTPSO.Viewer.Tests;

public class TextTests
{
    [Theory]
    [InlineData("每个粒子都记得自己最好的位置，并且向整个群体最好的位置移动。然后重新开始。")]
    [InlineData(@"Saved C:\Users\lecturer\Documents\SaMTPSO\samtpso-demo-trio-g200.png")]
    [InlineData("𝑥𝑦𝑧𝑥𝑦𝑧𝑥𝑦𝑧𝑥𝑦𝑧𝑥𝑦𝑧𝑥𝑦𝑧𝑥𝑦𝑧𝑥𝑦𝑧𝑥𝑦𝑧𝑥𝑦𝑧")]
    public void Text_without_spaces_wraps_whole_and_is_never_cut_within_a_character(string text)
    {
        var canvas = new RecordingCanvas();
        for (int width = 60; width < 200; width += 7)
        {
            canvas.Clear(default);
            canvas.Paragraph(text, new Rect(0, 0, width, 1_000), 16, default);
            Assert.InRange(canvas.Texts.Count, 2, 30);
            Assert.Equal(text.Replace(" ", "", StringComparison.Ordinal), canvas.Words.Replace(" ", "", StringComparison.Ordinal));
            Assert.All(canvas.Texts, line => Assert.True(line.Box.Width <= width && line.Text[0] is not ('，' or '。'), line.Text));

            canvas.Text(text, new Rect(0, 0, width, 20), 16, default);
            string shortened = TaskNames.Shorten([text + "1", text + "2"], 0, width / 10);
            Assert.DoesNotContain(Rune.ReplacementChar, (canvas.Words + shortened).EnumerateRunes());
        }
    }
}
