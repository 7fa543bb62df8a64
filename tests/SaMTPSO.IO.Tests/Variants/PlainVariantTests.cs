using SaMTPSO.IO.Variants;
using SaMTPSO.Simd;
using SaMTPSO.Stress.Runs;
using static SaMTPSO.IO.Tests.Variants;

namespace SaMTPSO.IO.Tests;

/// <summary>Variants beside <see cref="PlainSamtpso"/> with the same rules in plain code, number by number.</summary>
public class PlainVariantTests
{
    private const int Generations = 70, Period = 4;

    public static MatrixTheoryData<Algorithm, Neighbourhood, int> Swarms =>
        new([Algorithm.SamtpsoS1, Algorithm.SamtpsoS2, Algorithm.Pso, Algorithm.Mfpso], [Neighbourhood.Ring, Neighbourhood.Grid], [1, 2, 12, 13]);

    [Theory]
    [MemberData(nameof(Swarms))]
    public void Neighbours_guide_a_swarm(Algorithm algorithm, Neighbourhood neighbours, int particles) =>
        Follow(new() { Algorithm = algorithm, Neighbours = neighbours, Particles = particles });

    [Theory]
    [InlineData(BoundaryRule.None)]
    [InlineData(BoundaryRule.Redraw)]
    public void A_velocity_limit_and_a_negative_inertia_hold_under_any_boundary(BoundaryRule boundary) =>
        Follow(new() { VelocityLimit = 0.15, InertiaStart = -0.6, InertiaEnd = 0.8, Boundary = boundary, C1 = 2.5 });

    [Fact]
    public void A_velocity_reads_each_of_its_names() => Follow(
        Of("""
            neighbours = "ring"
            c3 = 0.4
            velocity = '''
            calm = 1 / (1 + stall + generation/tasks/100)
            v = w*v*(1 - progress/2) + c1*r1*(pbest - x) + c2*r2*(lbest - x)*calm
            v + c3*r3*if(own, gbest - x, source - x) - k*spread*sin(x - gbest)
            '''
            [constants]
            k = 0.3
            """),
        plain => plain.Velocity = at =>
        {
            int g = plain.Generation, stall = g - 1 - at.Task.LastImproved;
            double calm = 1 / (1 + stall + (g / 3.0 / 100));
            return (at.W * at.V * (1 - (g / 2.0 / Generations))) + (1.1 * at.R1 * (at.PBest - at.X)) + (1.1 * at.R2 * (at.LBest - at.X) * calm)
                + (0.4 * at.R3 * ((at.Own ? at.GBest : at.Source) - at.X)) - (0.3 * at.Task.SpreadBeforeMove * Math.Sin(at.X - at.GBest));
        });

    [Fact]
    public void A_long_velocity_with_every_kind_of_function_is_compiled_in_pieces() => Follow(
        Of("velocity = 'sum(i, 1, 30, (r1*(pbest - x) + r2*(source - x))/(i + 9)) + min(atan(v), 0.1)/2 + log(1 + abs(v))^1.5/9 + floor(2*r3)/1e3'"),
        plain => plain.Velocity = at =>
            Enumerable.Range(1, 30).Sum(i => ((at.R1 * (at.PBest - at.X)) + (at.R2 * (at.Source - at.X))) / (i + 9))
            + (Math.Min(Math.Atan(at.V), 0.1) / 2) + (Math.Pow(Math.Log(1 + Math.Abs(at.V)), 1.5) / 9) + (Math.Floor(2 * at.R3) / 1e3));

    [Fact]
    public void A_weight_reads_each_of_its_names() => Follow(
        Of("weight = '(3*records + successes) / (1 + max(failures)) + bp*own*generation + exp(-distance/(spread + 0.1)) / (1 + stall)'"),
        plain => plain.Weight = (t, k) =>
        {
            PlainSamtpso.PlainTask task = plain.Tasks[t];
            int records = task.Records.Take(Period).Sum(sources => sources.Count(k));
            int mostFailures = Enumerable.Range(0, 3).Max(source => Outcomes(task, source, succeeded: false));
            double distance = plain.Distance(t, task.Best, plain.Tasks[k].Best);
            return (((3.0 * records) + Outcomes(task, k, succeeded: true)) / (1 + mostFailures)) + (k == t ? 0.001 * plain.Generation : 0)
                + (Math.Exp(-distance / (plain.Spread(t) + 0.1)) / (1 + plain.Generation - task.LastImproved));
        });

    [Fact]
    public void A_focus_reads_the_sources_as_vectors()
    {
        HashSet<bool> decisions = [];
        Follow(
            Of("focus = 'stall >= N or sum(successes*(1 - own)) < progress*sum(records)'\n[constants]\nN = 3"),
            plain => plain.Focus = t =>
            {
                PlainSamtpso.PlainTask task = plain.Tasks[t];
                int foreign = Enumerable.Range(0, 3).Where(k => k != t).Sum(k => Outcomes(task, k, succeeded: true));
                int records = task.Records.Take(Period).Sum(sources => sources.Length);
                bool isDue = plain.Generation - task.LastImproved >= 3 || foreign < (double)plain.Generation / Generations * records;
                decisions.Add(isDue);
                return isDue;
            });
        Assert.Equal(2, decisions.Count);
    }

    [Fact]
    public void Weights_that_are_all_zero_give_even_odds() => Follow(Of("weight = '0*successes'"), plain => plain.Weight = (_, _) => 1);

    [Fact]
    public void The_gallerys_constriction_is_an_inertia_of_0_7298_with_pulls_that_add_up_to_2_992() => Follow(
        new() { Definition = Gallery.Find("gallery:constriction")! },
        plain => plain.Velocity = at => 0.7298437881283576 *
            (at.V + (2.05 * at.R1 * (at.PBest - at.X)) + (1.025 * at.R2 * (at.GBest - at.X)) + (1.025 * at.R3 * (at.Source - at.X))));

    [Fact]
    public void The_papers_velocity_spelt_out_is_S1() => Follow(new() { Definition = Gallery.Find("gallery:paper")! });

    private static int Outcomes(PlainSamtpso.PlainTask task, int source, bool succeeded) =>
        task.Memory.Sum(generation => generation.Count((source, succeeded)));

    private static void Follow(Settings settings, Action<PlainSamtpso>? giveRules = null)
    {
        Settings sized = settings with { Particles = settings.Particles ?? 19, Generations = Generations, LearningPeriod = Period };
        PlainRun.Check(Mixed, sized, Widths.Best, giveRules);
    }
}
