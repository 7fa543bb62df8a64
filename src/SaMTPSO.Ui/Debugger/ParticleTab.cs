using SaMTPSO.Rules;
using SaMTPSO.Simulation;
using SaMTPSO.Ui.Actions;
using SaMTPSO.Ui.Drawing;
using SaMTPSO.Ui.Frames;
using SaMTPSO.Ui.Geometry;
using SaMTPSO.Ui.Maps;
using SaMTPSO.Ui.Simulation;
using SaMTPSO.Ui.Views;
using SaMTPSO.Ui.Widgets;

namespace SaMTPSO.Ui.Debugger;

/// <summary>One particle's source, the velocity equation in the colours of its arrows, and what came of the move.</summary>
internal static class ParticleTab
{
    /// <summary>In the order of <see cref="Phase"/>.</summary>
    public static IReadOnlyList<(string Name, string Meaning)> Phases { get; } =
    [
        ("choose", "each particle takes a source's colour"), ("move", "the terms add up to its new velocity"), ("evaluate", "a ring marks those that beat their pbest"),
        ("select", "pbests and gbests move"), ("adapt", "memories roll, and p and focus follow"),
    ];

    public static void Draw(Frame frame, ref Rect area)
    {
        (Canvas canvas, Theme theme, int task) = (frame.Canvas, frame.Theme, frame.Options.Task);
        TaskSnapshot swarm = frame.Run().Tasks[task];
        if (frame.Picked(0, task) is not { } particle)
        {
            Inspector.Prose(frame, ref area, Invariant($"Particles can be inspected in swarms of up to {TaskSnapshot.DetailLimit:N0}."));
            return;
        }

        string title = Invariant($"{(swarm.IsSampled ? "Sample" : "Particle")} {particle + 1}");
        if (frame.Options.Presenting)
            canvas.Text(title, area.CutTop(24, 2), 17, theme.Ink, bold: true);
        else
            DrawChooser(frame, area.CutTop(Controls.Height, 10), particle, swarm.Count);
        if (!frame.Run().Parameters.Definition.HasVelocities)
        {
            Inspector.Prose(frame, ref area, Descent(frame, task, particle));
            DrawParameters(frame, ref area, task, particle);
            return;
        }

        if (ParticleMove.Picked(frame, new MapKey(0, task)) is not { } move)
        {
            Inspector.Prose(frame, ref area, WhyNoMove(frame));
            return;
        }

        Inspector.Prose(frame, ref area, Choice(frame, move, task));
        if (move.Leader is { } leader)
            Inspector.Prose(frame, ref area, Neighbourhood(frame, particle, leader));
        MoveEquation.Draw(frame, ref area, move, task);
        if (frame.Phase >= Phase.Move && move.CoordinatesCut > 0)
            Inspector.Prose(frame, ref area, Cut(move));
        if (frame.Phase >= Phase.Move && move.LeftTheBox)
            Inspector.Prose(frame, ref area, Placed(move));
        if (frame.Phase >= Phase.Evaluate)
        {
            Inspector.Prose(frame, ref area, Outcome(frame, move, task));
            DrawParameters(frame, ref area, task, particle);
        }

        if (!frame.Options.Presenting)
            DrawPhases(frame, ref area);
    }

    private static void DrawParameters(Frame frame, ref Rect area, int task, int particle)
    {
        TaskSnapshot swarm = frame.Run().Tasks[task];
        if (swarm.IsOutside(particle))
            return;

        double[] point = swarm.Map.Decode(swarm.Position(particle));
        if (Coordinates.Wordings(frame.Problem.Tasks[task], point, between: ", ").FirstOrDefault() is { } values)
            Inspector.Prose(frame, ref area, $"It is at {values}.");
    }

    private static void DrawChooser(Frame frame, Rect row, int particle, int count)
    {
        bool isSampled = frame.Run().Tasks[frame.Options.Task].IsSampled;
        string hint = isSampled ? "The next sample that is among the best (G)" : "The next particle that improves its pbest (G)";
        if (frame.Gui.Button("Next success", row.CutRight(118, 8), hint: hint))
            frame.Post(new NextSuccess());
        string place = Invariant($"{(isSampled ? "sample" : "particle")} {particle + 1} of {count}, or click one");
        if (frame.Gui.Stepper("particle", place, row) is not 0 and int way)
            frame.Post(new SelectTask(frame.Options.Task, (particle + way + count) % count));
    }

    private static void DrawPhases(Frame frame, ref Rect area)
    {
        area.CutTop(10);
        frame.Canvas.Text("The keys , and . go through a generation:", area.CutTop(24), 14, frame.Theme.Muted);
        foreach ((int i, (string name, string meaning)) in Phases.Index())
        {
            (Rect row, bool current) = (area.CutTop(27), i == (int)frame.Phase);
            frame.Canvas.Fill(row, current ? frame.Theme.Surface : default, 6);
            frame.Canvas.Text(name, row.CutLeft(86, 4).Inset(8, 0), 15, current ? frame.Theme.Ink : frame.Theme.Muted, bold: true);
            frame.Canvas.Text(meaning, row, 15, current ? frame.Theme.Ink : frame.Theme.Muted);
        }
    }

    /// <summary>For the algorithms without velocities.</summary>
    private static string Descent(Frame frame, int task, int particle)
    {
        TaskSnapshot swarm = frame.Run().Tasks[task];
        string value = Values.Precise(swarm.Values[particle], swarm.Violations[particle]);
        if (frame.Generation == 1)
            return $"It was placed at random, and scored {value}.";

        string best = Values.Precise(swarm.BestValues[particle], swarm.BestViolations[particle]);
        var outcome = new ParticleOutcome(task, swarm.Sources[particle], swarm.Succeeded[particle], value, best);
        return frame.Run().Parameters.Definition.DescribeParticle(outcome);
    }

    private static string WhyNoMove(Frame frame) => frame switch
    {
        { Generation: 1 } => "It was placed at random, and has not moved yet. Step on to see it move.",
        { Previous: not null } => "Only some of this swarm's particles are drawn, so its lbest is not known here. Use fewer particles.",
        _ => "Pause to see its move.",
    };

    private static string Choice(Frame frame, ParticleMove move, int task)
    {
        SourcePool pool = frame.Before().Tasks[task].Pool;
        if (!pool.SourceRule.Transfers && (move.IsUsers || move.Leader is not null))
            return "Without transfer, its source is its own task.";
        if (!pool.SourceRule.Transfers)
        {
            return move.Parameters.Definition.Variant is { IgnoresSources: true }
                ? "Its velocity does not read a source, so there is no transfer."
                : "Without transfer it follows its own swarm's gbest.";
        }

        string source = move.Source == task ? "its own task" : Invariant($"task {move.Source + 1}");
        string chance = Invariant($"{100 * pool.Probabilities[move.Source]:F1}%");
        return pool.InFocus
            ? "Its task is in focus, so its source is its own task."
            : Invariant($"It drew {move.Draw:F3} on the roulette and chose {source} as its source, which had a chance of {chance}.");
    }

    private static string Neighbourhood(Frame frame, int particle, int leader)
    {
        string[] others = [.. NeighbourLinks.NeighboursOf(frame.Before().Topology!.Value, particle).Select(other => Invariant($"{other + 1}"))];
        string whose = leader == particle ? "its own pbest" : Invariant($"the pbest of {leader + 1}");
        return others switch
        {
            [] => $"It has no neighbours, so lbest was {whose}.",
            [string only] => $"Its neighbour is {only}, and lbest was {whose}.",
            _ => $"Its neighbours are {string.Join(", ", others[..^1])} and {others[^1]}; lbest was {whose}.",
        };
    }

    private static string Placed(ParticleMove move) =>
        $"{(move.CoordinatesCut > 0 ? "It still" : "The sum")} left the box, so the {move.Parameters.BoundaryName} rule placed it.";

    private static string Cut(ParticleMove move)
    {
        string where = move.Reached.Length == 1 ? "" : Invariant($" in {move.CoordinatesCut} of its {move.Reached.Length} coordinates");
        return Invariant($"v-max cut the sum to {move.Parameters.VelocityLimit} of the box's width{where}.");
    }

    private static string Outcome(Frame frame, ParticleMove move, int task)
    {
        TaskSnapshot now = frame.Run().Tasks[task], before = frame.Before().Tasks[task];
        string score = Values.Precise(now.Values[move.Particle], now.Violations[move.Particle]);
        string best = Values.Precise(before.BestValues[move.Particle], before.BestViolations[move.Particle]);
        string values = now.IsOutside(move.Particle)
            ? "It is outside the box, so it was not evaluated"
            : $"It scored {score} against its pbest's {best}";
        string result = now.Succeeded[move.Particle] ? "a success" : "a failure";
        return Invariant($"{values}: {result}{(now.Pool.SourceRule.Adapts ? Invariant($" for source {move.Source + 1}") : "")}{(now.Improvement?.Particle == move.Particle ? ", and the new gbest" : "")}.");
    }
}
