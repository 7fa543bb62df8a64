using SaMTPSO.Simulation;
using SaMTPSO.Transfer;
using SaMTPSO.Viewer.Drawing;
using SaMTPSO.Viewer.Simulation;
using SaMTPSO.Viewer.Widgets;

namespace SaMTPSO.Viewer.Debugger;

/// <summary>One particle's source, the velocity equation in the colours of its arrows, and what came of the move.</summary>
internal static class ParticleTab
{
    /// <summary>In the order of <see cref="Phase"/>.</summary>
    public static IReadOnlyList<(string Name, string Meaning)> Phases { get; } =
    [
        ("choose", "each particle takes a source's colour"), ("move", "the terms add up to its new velocity"), ("evaluate", "a ring marks those that beat their pbest"),
        ("select", "pbests and gbests move"), ("adapt", "memories roll, and p and focus follow"),
    ];

    public static void Draw(Scene scene, ref Rect area)
    {
        (Canvas canvas, Theme theme, int task) = (scene.Canvas, scene.Theme, scene.Options.Task);
        TaskSnapshot swarm = scene.Run().Tasks[task];
        if (swarm.IsCloud)
        {
            Inspector.Prose(scene, ref area, Invariant($"Particles can be inspected in swarms of up to {TaskSnapshot.DetailLimit:N0}."));
            return;
        }

        int particle = Math.Min(scene.Options.Particle ?? swarm.Improvement?.Particle ?? 0, swarm.Count - 1);
        scene.Options.Particle = particle;
        if (scene.Options.Presenting)
            canvas.Text(Invariant($"Particle {particle + 1}"), area.CutTop(24, 2), 17, theme.Ink, bold: true);
        else if (scene.Gui.Stepper("particle", Invariant($"particle {particle + 1} of {swarm.Count}, or click one"), area.CutTop(Controls.Height, 10)) is not 0 and int by)
            scene.Options.Particle = (particle + by + swarm.Count) % swarm.Count;
        if (!scene.Run().Parameters.HasVelocities)
        {
            Inspector.Prose(scene, ref area, Descent(scene, task, particle));
            return;
        }

        if (ParticleMove.Of(scene.Session, task, particle) is not { } move)
        {
            Inspector.Prose(scene, ref area, scene.Session.Generation == 1 ? "It was placed at random, and has not moved yet. Step on to see it move." : "Pause to see its move.");
            return;
        }

        Inspector.Prose(scene, ref area, Choice(scene, move, task));
        DrawEquation(scene, ref area, move, task);
        if (scene.Phase >= Phase.Move && move.LeftTheBox)
            Inspector.Prose(scene, ref area, $"The sum left the box, so the {Names.Boundaries.Of(move.Parameters.Boundary)} rule placed it.");
        if (scene.Phase >= Phase.Evaluate)
            Inspector.Prose(scene, ref area, Outcome(scene, move, task));
        if (!scene.Options.Presenting)
            DrawPhases(scene, ref area);
    }

    private static void DrawPhases(Scene scene, ref Rect area)
    {
        area.CutTop(10);
        scene.Canvas.Text("The keys , and . go through a generation:", area.CutTop(24), 14, scene.Theme.Muted);
        foreach ((int i, (string name, string meaning)) in Phases.Index())
        {
            (Rect row, bool current) = (area.CutTop(27), i == (int)scene.Phase);
            scene.Canvas.Fill(row, current ? scene.Theme.Surface : default, 6);
            scene.Canvas.Text(name, row.CutLeft(86, 4).Inset(8, 0), 15, current ? scene.Theme.Ink : scene.Theme.Muted, bold: true);
            scene.Canvas.Text(meaning, row, 15, current ? scene.Theme.Ink : scene.Theme.Muted);
        }
    }

    /// <summary>For the algorithms without velocities.</summary>
    private static string Descent(Scene scene, int task, int particle)
    {
        TaskSnapshot swarm = scene.Run().Tasks[task];
        (int source, string value) = (swarm.Sources[particle], Numbers.Precise(swarm.Values[particle]));
        if (scene.Session.Generation == 1)
            return $"It was placed at random, and scored {value}.";
        if (scene.Run().Parameters.Algorithm != Algorithm.SamtDe)
            return Invariant($"It {(swarm.Succeeded[particle] ? "is new in this generation" : "has survived from an earlier one")}, with a value of {value}. Its genes came from task {source + 1}.");

        string made = source == task ? "a step from itself towards one of its task's best" : Invariant($"one of task {source + 1}'s best");
        string fate = swarm.Succeeded[particle] ? "replaced its parent" : $"lost to its parent's {Numbers.Precise(swarm.BestValues[particle])}";
        return $"The dot is its trial point, and a ring its parent. The trial is {made}, plus F times the difference of two individuals there, crossed with the parent. It scored {value} and {fate}.";
    }

    private static string Choice(Scene scene, ParticleMove move, int task)
    {
        SourcePool pool = scene.Before().Tasks[task].Pool;
        return pool.Policy == SourcePolicy.Alone ? "In plain PSO it follows its own swarm's gbest."
            : pool.InFocus ? "Its task is in focus, so its source is its own task."
            : Invariant($"It drew {move.Terms.Draw:F3} on the roulette and chose {(move.Source == task ? "its own task" : Invariant($"task {move.Source + 1}"))} as its source, which had a chance of {100 * pool.Probabilities[move.Source]:F1}%.");
    }

    private static string Outcome(Scene scene, ParticleMove move, int task)
    {
        TaskSnapshot now = scene.Run().Tasks[task];
        string values = $"It scored {Numbers.Precise(now.Values[move.Particle])} against its pbest's {Numbers.Precise(scene.Before().Tasks[task].BestValues[move.Particle])}";
        string result = now.Succeeded[move.Particle] ? "a success" : "a failure";
        return Invariant($"{values}: {result}{(now.Pool.Adapts ? Invariant($" for source {move.Source + 1}") : "")}{(now.Improvement?.Particle == move.Particle ? ", and the new gbest" : "")}.");
    }

    private static void DrawEquation(Scene scene, ref Rect area, ParticleMove move, int task)
    {
        (Parameters parameters, string source) = (move.Parameters, Invariant($"gbest{Inspector.Subscript(move.Source + 1)}"));
        bool both = parameters.AddsTransferTerm(move.Source == task);
        string?[] terms =
        [
            Invariant($"{parameters.Inertia(scene.Session.Generation):0.###} · v"),
            Invariant($"{parameters.C1} · r₁ · (pbest − x)"),
            both || move.Source == task ? Invariant($"{parameters.C2} · r₂ · (gbest{Inspector.Subscript(task + 1)} − x)") : null,
            both ? Invariant($"{parameters.C3} · r₃ · ({source} − x)") : move.Source != task ? Invariant($"{parameters.C2} · r₂ · ({source} − x)") : null,
        ];

        scene.Canvas.Text("length", area.CutTop(18), 13, scene.Theme.Muted, Align.Right);
        foreach ((int i, string? term) in terms.Index().Where(term => term.Item is not null))
        {
            (Rect row, Rgba colour) = (area.CutTop(36), MoveArrows.Colour(scene.Theme, i));
            scene.Canvas.Text(i == 0 ? "v =" : "+", row.CutLeft(32, 8), 19, scene.Theme.Muted, Align.Right);
            scene.Canvas.Text(Numbers.Short(move.Length(i)), row.CutRight(62, 4), 15, scene.Theme.Muted, Align.Right);
            scene.Canvas.Text(ParticleMove.TermNames[i], row.CutRight(74, 6), 15, colour);
            scene.Canvas.Text(term!, row, 19, colour, bold: true);
        }

        area.CutTop(12);
    }
}
