using Raylib_cs;

namespace SaMTPSO.Viewer.Window;

/// <summary>
/// The keys struck since the last frame. A key means what it types, so that AZERTY and Dvorak work as they are labelled.
/// Where that is not ASCII, as on a Russian layout, it means what a US keyboard has in its place.
/// </summary>
internal static class Keyboard
{
    private static readonly Dictionary<KeyboardKey, string> Named = new()
    {
        [KeyboardKey.Left] = "Left",
        [KeyboardKey.Right] = "Right",
        [KeyboardKey.Up] = "Up",
        [KeyboardKey.Down] = "Down",
        [KeyboardKey.PageUp] = "PageUp",
        [KeyboardKey.PageDown] = "PageDown",
        [KeyboardKey.Home] = "Home",
        [KeyboardKey.End] = "End",
        [KeyboardKey.Escape] = "Esc",
        [KeyboardKey.Enter] = "Enter",
        [KeyboardKey.KpEnter] = "Enter",
        [KeyboardKey.Tab] = "Tab",
        [KeyboardKey.Backspace] = "Backspace",
        [KeyboardKey.F1] = "F1",
        [KeyboardKey.F5] = "F5",
        [KeyboardKey.F11] = "F11",
        [KeyboardKey.F12] = "F12",
    };

    private static readonly KeyboardKey[] Repeating = [KeyboardKey.Left, KeyboardKey.Right, KeyboardKey.Backspace];

    /// <summary>The Greek and Hebrew layouts have punctuation in these letters' places.</summary>
    private static readonly (KeyboardKey Place, int Typed)[] SpareLetters = [(KeyboardKey.Q, ';'), (KeyboardKey.Q, '/'), (KeyboardKey.W, '\'')];

    /// <summary>Raylib's queues keep a tap that is shorter than a frame.</summary>
    public static List<string> Read()
    {
        KeyboardKey[] places = [.. Drain(Raylib.GetKeyPressed).Select(code => (KeyboardKey)code)];
        IEnumerable<KeyboardKey> held = Repeating.Except(places).Where(key => Raylib.IsKeyPressedRepeat(key));
        return Interpret([.. places, .. held], new Queue<int>(Drain(Raylib.GetCharPressed)));
    }

    /// <param name="places">The keys pressed, by their places on a US keyboard.</param>
    /// <param name="typed">The characters that they typed. A key that is held types more.</param>
    public static List<string> Interpret(KeyboardKey[] places, Queue<int> typed)
    {
        List<string> keys = [];
        foreach (KeyboardKey place in places)
        {
            if (Named.TryGetValue(place, out string? name))
                keys.Add(name);
            else if (Types(place) && typed.TryDequeue(out int letter) && MeaningOf(place, letter) is { } meaning)
                keys.Add(meaning);
        }

        keys.AddRange(typed.Select(NameOf).OfType<string>());
        return keys;
    }

    /// <summary>The codes of the main block's keys are their ASCII characters.</summary>
    private static bool Types(KeyboardKey place) => place is < KeyboardKey.Escape or (>= KeyboardKey.Kp0 and <= KeyboardKey.KpEqual);

    private static string? MeaningOf(KeyboardKey place, int typed) =>
        SpareLetters.Contains((place, typed)) ? NameOf((int)place) : NameOf(typed) ?? NameOf((int)place);

    private static string? NameOf(int letter) => letter switch
    {
        ' ' => "Space",
        > ' ' and <= '~' => char.ToUpperInvariant((char)letter).ToString(),
        _ => null,
    };

    private static IEnumerable<int> Drain(Func<int> next)
    {
        for (int code = next(); code != 0; code = next())
            yield return code;
    }
}
