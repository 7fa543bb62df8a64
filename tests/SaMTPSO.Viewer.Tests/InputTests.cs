using System.Numerics;
using Raylib_cs;
using SaMTPSO.Ui.Widgets;
using SaMTPSO.Viewer.Testing;
using SaMTPSO.Viewer.Window;

namespace SaMTPSO.Viewer.Tests;

public class InputTests
{
    [Fact]
    public void However_events_fall_into_frames_each_press_release_and_key_arrives_once_in_order_and_in_its_place()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 200; trial++)
        {
            var queue = new InputQueue();
            List<ButtonChange> sent = [];
            List<Input> frames = [Input.None];
            for (int frame = 0; frame < 100; frame++)
            {
                int before = sent.Count;
                for (int left = frame < 10 ? random.Next(5) : 0; left > 0; left--)
                    sent.Add(new ButtonChange(new Vector2(random.Next(3)), Down: sent.Count % 2 == 0));
                (Vector2 place, bool down) = sent.LastOrDefault(new ButtonChange(default, Down: false));
                frames.Add(queue.Next(sent[before..], new Input { Mouse = place, Down = down, Keys = frame < 10 ? [$"{frame}"] : [] }));
            }

            (Input Before, Input After)[] changes = [.. frames.Zip(frames.Skip(1)).Where(pair => pair.First.Down != pair.Second.Down)];
            Assert.Equal(sent, changes.Select(change => new ButtonChange(change.After.Mouse, change.After.Down)));
            Assert.All(changes.Where(change => change.Before.Down), release => Assert.Equal(release.After.Mouse, release.Before.Mouse));
            Assert.Equal("0123456789", string.Concat(frames.SelectMany(input => input.Keys)));
        }
    }

    [Fact]
    public void Turns_of_the_wheel_add_up_and_keep_their_order_with_clicks()
    {
        var queue = new InputQueue();
        WheelTurn turn = new(Vector2.One, 1);
        Input[] frames =
        [
            queue.Next([turn, turn, new ButtonChange(Vector2.Zero, Down: true), turn], Input.None),
            queue.Next([], Input.None),
            queue.Next([], Input.None),
        ];
        Assert.Equal([(2, false), (0, true), (1, true)], frames.Select(input => ((int)input.Wheel, input.Down)));
    }

    [Fact]
    public void What_is_saved_passes_over_a_folder_that_cannot_be_written_and_the_window_says_where_it_went()
    {
        using var driver = new Driver("demo:related");
        string fallback = Path.Combine(driver.Folder.Root, "documents", "SaMTPSO");
        driver.Files.OutputFolders = [Path.Combine(driver.Folder.Write("a file", ""), "below it"), fallback];
        driver.Press("W");
        Assert.Equal($"Saved {Assert.Single(Directory.GetFiles(fallback))}", driver.App.Messages.Current);
    }

    [Theory]
    [InlineData(new[] { KeyboardKey.P, KeyboardKey.Period }, "зю", "P .")]
    [InlineData(new[] { KeyboardKey.Q }, "a", "A")]
    [InlineData(new[] { KeyboardKey.LeftShift, KeyboardKey.Slash }, "?", "?")]
    [InlineData(new[] { KeyboardKey.Kp5, KeyboardKey.Enter, KeyboardKey.Space }, "5 ", "5 Enter Space")]
    [InlineData(new[] { KeyboardKey.LeftControl, KeyboardKey.Q }, "", "")]
    [InlineData(new KeyboardKey[0], "kл", "K")]
    public void Keys_keep_their_order_and_mean_what_they_type_unless_that_is_not_ASCII(KeyboardKey[] places, string typed, string expected) =>
        Assert.Equal(expected, string.Join(' ', Keyboard.Interpret(places, new Queue<int>(typed.Select(letter => (int)letter)))));
}
