using SaMTPSO.Rules;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;

namespace SaMTPSO.Ui.Maps;

/// <summary>The colours of a move's terms, which its arrows, its equation and its card share.</summary>
internal static class TermColours
{
    /// <summary>The palette's hues, those that look least like the first tasks' first. Its last colour is too near the text's.</summary>
    private static readonly int[] SpareHues = [3, 6, 4, 5, 2, 1, 0];

    /// <summary>
    /// A pull wears the colour of what it pulls towards: a pbest's ring, or a task's gbest. A term that has no such colour,
    /// or in a user's velocity finds it taken, gets a spare one.
    /// </summary>
    public static Rgba[] Of(Frame frame, ParticleMove move)
    {
        Theme theme = frame.Theme;
        var colours = new Rgba?[move.Terms.Count];
        foreach ((int i, VelocityTerm term) in move.Terms.Index())
        {
            Rgba? natural = NaturalOf(frame, move, term.Kind);
            bool isUnclear = colours.Contains(natural) || natural == theme.Anonymous || natural == theme.Palette[^1];
            colours[i] = move.IsUsers && isUnclear ? null : natural;
        }

        // A hue that no task on show has comes first.
        IEnumerable<Rgba> hues = SpareHues.OrderBy(hue => hue < frame.Coloured.Count()).Select(hue => theme.Palette[hue]);
        Queue<Rgba> spare = new(hues.Concat([theme.Ink, theme.Muted]).Except(colours.OfType<Rgba>()));
        return Array.ConvertAll(colours, colour => colour ?? spare.Dequeue());
    }

    /// <summary>Fainter while a lesson points at another term.</summary>
    public static Rgba Shade(Frame frame, VelocityTerm term, Rgba colour) =>
        colour.Mix(frame.Theme.Background, IsPassedOver(frame, term) ? 0.25f : 0);

    public static bool IsPassedOver(Frame frame, VelocityTerm term) =>
        frame.Options.Highlights.VelocityTerm is { } pointed && !ParticleMove.Plays(term, pointed);

    private static Rgba? NaturalOf(Frame frame, ParticleMove move, TermKind kind) => kind switch
    {
        TermKind.Inertia => frame.Theme.Muted,
        TermKind.Cognitive => frame.Theme.Ink,
        TermKind.Social => frame.Colour(frame.Options.Task),
        TermKind.Transfer => frame.Colour(move.Source),
        _ => null,
    };
}
